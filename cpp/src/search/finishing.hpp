#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/candidate.hpp"
#include "search/polish.hpp"

namespace errorfloor {

/// Whether most low pseudo-codewords of a code of this size are too large for a quick vertex.
bool is_long(const Graph& graph);

/// Turns the estimates of descents into proved results, with a bounded amount of work for each.
///
/// On a short code a candidate goes straight to a vertex, an end point of the paper's iteration,
/// unless it is large and far above the best. Any other is cooled into the cone first, and
/// `awaits_vertex` if it is small enough for a second step to reach one. A result never depends on
/// what is finished beside it.
class Finishing {
 public:
  /// Both must outlive it.
  Finishing(const ChannelModel& channel, const ConeLayout& layout)
      : channel_(channel), layout_(layout) {}

  /// How many candidates like this one a call of `step` takes for about the price of one.
  [[nodiscard]] int group_size(const Candidate& candidate) const;
  /// Takes each one step further. The results come in any order.
  [[nodiscard]] std::vector<Candidate> step(std::span<const Candidate> group,
                                            const Stop& stop) const;
  /// Quickly, and without a solver, a vector of the cone near each. `stop` only lowers the quality.
  [[nodiscard]] std::vector<PseudoCodeword> fallbacks(std::span<const PseudoCodeword> candidates,
                                                      const Stop& stop) const;
  /// Drops what finishing does not need of a descent's result: on a long code, its tail.
  void trim(Vector& descended) const;

 private:
  [[nodiscard]] bool cools(const Candidate& candidate) const;
  [[nodiscard]] PseudoCodeword vertex_or_cooled(const PseudoCodeword& candidate,
                                                const Polished& polished, const Stop& stop) const;
  [[nodiscard]] std::optional<PseudoCodeword> end_point(const Polished& polished,
                                                        std::int64_t trial, const Stop& stop) const;
  [[nodiscard]] std::vector<PseudoCodeword> cooled(std::span<const Vector> starts,
                                                   const Stop& stop) const;

  const ChannelModel& channel_;
  const ConeLayout& layout_;
};

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "errorfloor/search.hpp"
#include "lp/cone_layout.hpp"
#include "search/candidate.hpp"

namespace errorfloor {

/// The outcome of consecutive trials.
struct Batch {
  std::int64_t first = 0;
  std::vector<double> weights;
  std::vector<int> steps;
  std::vector<Candidate> candidates;  // Those below the cutoff, in trial order.
};

/// The work of one search. Each trial is a pure function of these arguments and its own number.
/// Any number of threads may share one object.
class Trials {
 public:
  Trials(const Graph& graph, Channel channel, Method method, std::uint64_t seed);

  /// A low AWGN weight from a few descents, the same for every seed. It scales the caps.
  [[nodiscard]] double pilot_weight(const Stop& stop) const;
  [[nodiscard]] Batch run(std::int64_t first, int count, double pilot_weight, double cutoff,
                          const Stop& stop) const;
  /// Takes a descent's candidate to an end point of the paper's iteration.
  [[nodiscard]] Candidate finish(const Candidate& candidate, const Stop& stop) const;
  /// Without a solver, a vector near the candidate that is proved to be in the cone.
  [[nodiscard]] PseudoCodeword prove(const PseudoCodeword& candidate) const;

  [[nodiscard]] const ChannelModel& channel() const { return *channel_; }

 private:
  void run_paper_search(Batch& batch, int count, double cutoff, const Stop& stop) const;
  void run_descents(Batch& batch, int count, double pilot_weight, double cutoff,
                    const Stop& stop) const;

  Graph graph_;
  std::unique_ptr<const ChannelModel> channel_;
  Method method_;
  std::uint64_t seed_;
  ConeLayout layout_;
};

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "search/candidate.hpp"

namespace errorfloor {

/// The results that a search should report, and the candidates that it must finish first.
struct Selection {
  std::vector<const Candidate*> finished;
  std::vector<const Candidate*> unfinished;
};

/// Holds what finishing has made of a search's trials, and chooses among it. The choice depends on
/// the candidates given, in ascending order of score, and not on when their results arrived.
class FinishedResults {
 public:
  explicit FinishedResults(std::size_t keep) : keep_(keep) {}

  void add(const Candidate& result);
  /// What the first step of finishing made of the candidate, or null.
  [[nodiscard]] const Candidate* first_result_of(const Candidate& candidate) const;
  [[nodiscard]] Selection select(std::span<const Candidate> candidates) const;
  /// Lowest first. End points may resemble each other.
  [[nodiscard]] std::vector<Candidate> reported(std::span<const Candidate> candidates) const;

 private:
  [[nodiscard]] Selection select(std::span<const Candidate> candidates, std::size_t families) const;
  [[nodiscard]] Selection with_vertices(const std::vector<const Candidate*>& results,
                                        std::size_t families) const;

  std::size_t keep_;
  // By trial. A result that awaits a vertex stays beside the final one, since the selection must
  // not change when that arrives.
  std::map<std::int64_t, Candidate> cooled_;
  std::map<std::int64_t, Candidate> final_;
};

}  // namespace errorfloor

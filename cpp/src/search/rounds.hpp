#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "search/candidate.hpp"

namespace errorfloor {

/// Picks the candidates to finish, round by round. A round can be finished in parallel, and its
/// results decide on the next. The aim is the `keep` lowest distinct results, and the lowest result
/// of each of the lowest `families`.
class Rounds {
 public:
  /// The candidates are in ascending order of score, and must outlive it.
  Rounds(std::span<const Candidate> candidates, std::size_t keep, std::size_t families)
      : candidates_(candidates), keep_(keep), families_(families) {}

  /// Empty once the aim is reached, or more work is unlikely to reach it.
  std::vector<const Candidate*> next();
  /// To be called for every candidate of a round before the next. The result must outlive it.
  void learn(const Candidate& candidate, const Candidate& result);

 private:
  struct Kin {
    double best_score;
    int repeats = 0;
  };

  std::vector<const Candidate*> lowest_candidates();
  void add_family_leaders(std::vector<const Candidate*>& round);
  bool is_worth_finishing(const Candidate& candidate);
  [[nodiscard]] bool has_enough_results(double next_score) const;

  std::span<const Candidate> candidates_;
  std::size_t keep_;
  std::size_t families_;
  std::size_t next_lowest_ = 0;
  std::size_t lowest_picked_ = 0;
  std::size_t leaders_picked_ = 0;
  std::size_t support_ = 0;
  std::size_t leaders_per_family_ = 1;
  std::set<const Candidate*> picked_;
  std::map<std::uint64_t, Kin> kin_;
  std::vector<const Candidate*> distinct_;  // By ascending score.
  std::set<std::uint64_t> tried_families_;
  std::map<std::uint64_t, double> family_scores_;  // The lowest result of each.
};

}  // namespace errorfloor

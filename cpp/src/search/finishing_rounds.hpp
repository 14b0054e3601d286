#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "search/candidate.hpp"

namespace errorfloor {

/// The lowest candidate of a family is its leader. Many leaders slide into a family that is known
/// already when they are finished, so it takes up to this many tries for each family wanted.
inline constexpr std::size_t kTriesPerFamily = 12;

/// How many of the lowest candidates are finished at most once `keep` distinct results are known:
/// two rounds of `keep`, and a few more so that a small `keep` is not decided by one repeat.
inline std::size_t most_lowest_picks(std::size_t keep) { return 2 * keep + 4; }

/// Picks the candidates to finish, round by round. A round can be finished in parallel, and its
/// results decide on the next. The aim is the `keep` lowest distinct results, and the lowest result
/// of each of the lowest `families`.
class FinishingRounds {
 public:
  /// The candidates are in ascending order of score, and must outlive it.
  FinishingRounds(std::span<const Candidate> candidates, std::size_t keep, std::size_t families)
      : candidates_(candidates), keep_(keep), families_(families) {}

  /// Empty once the aim is reached, or more work is unlikely to reach it.
  std::vector<const Candidate*> next();
  /// To be called for every candidate of a round before the next. The result must outlive it.
  void learn(const Candidate& candidate, const Candidate& result);

 private:
  /// What is known about the candidates that share a signature.
  struct SignatureRecord {
    double best_score;
    int repeats = 0;
  };

  std::vector<const Candidate*> lowest_candidates();
  void add_family_leaders(std::vector<const Candidate*>& round);
  SignatureRecord& record_of(const Candidate& candidate);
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
  std::map<std::uint64_t, SignatureRecord> records_;
  std::vector<const Candidate*> distinct_;  // By ascending score.
  std::set<std::uint64_t> tried_families_;
  std::map<std::uint64_t, double> family_scores_;  // The lowest result of each.
};

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <vector>

#include "search/candidate.hpp"
#include "search/cutoffs.hpp"
#include "search/finished_results.hpp"

namespace errorfloor {

/// Keeps the trials of a search that may be worth finishing, in bounded memory: the lowest of all,
/// and the lowest of each low family. Its answers depend on the trials offered, in their order, and
/// not on batches, threads or when finishing took place.
class Shortlist {
 public:
  /// `keep` is the number of distinct results wanted, and also the number of families.
  explicit Shortlist(int keep);

  /// Whether the candidate has earned a place, for now.
  bool offer(const Candidate& candidate);
  [[nodiscard]] const Cutoffs& cutoffs() const { return cutoffs_; }
  /// Takes what a step of finishing has made of a candidate.
  void add_result(const Candidate& result) { finished_.add(result); }

  /// What to finish next, were the search to end here. Empty once all is done.
  [[nodiscard]] std::vector<Candidate> to_finish() const;
  /// The best unfinished candidates, at most `count`, whose weight may turn out at most `weight`.
  [[nodiscard]] std::vector<Candidate> promising(double weight, int count) const;
  /// The results that the search reports, lowest first. End points may resemble each other.
  [[nodiscard]] std::vector<Candidate> results() const { return finished_.reported(candidates_); }
  /// For a search that was cut short: among the leaders of the `count` lowest families, those that
  /// have no result of about their own weight yet. A leader is the lowest candidate of its family.
  [[nodiscard]] std::vector<PseudoCodeword> unfinished_leaders(int count) const;

 private:
  void drop_surplus();
  void lower_signature_cutoff(const Candidate& admitted);
  std::vector<Candidate>::iterator last_allowed_with(std::uint64_t signature);

  std::size_t keep_;
  std::size_t capacity_;
  Cutoffs cutoffs_;
  std::vector<Candidate> candidates_;  // By ascending score.
  FinishedResults finished_;
};

}  // namespace errorfloor

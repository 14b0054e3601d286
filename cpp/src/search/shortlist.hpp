#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "search/candidate.hpp"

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
  void add_result(const Candidate& result);

  /// What to finish next, were the search to end here. Empty once all is done.
  [[nodiscard]] std::vector<Candidate> to_finish() const;
  /// The best unfinished candidates, at most `count`, whose weight may turn out at most `weight`.
  [[nodiscard]] std::vector<Candidate> promising(double weight, int count) const;
  /// The results that the search reports, lowest first. End points may resemble each other.
  [[nodiscard]] std::vector<Candidate> results() const;
  /// For a search that was cut short: among the leaders of the `count` lowest families, those that
  /// no result does justice to.
  [[nodiscard]] std::vector<PseudoCodeword> unfinished_leaders(int count) const;

 private:
  struct Selection {
    std::vector<const Candidate*> finished;
    std::vector<const Candidate*> unfinished;
  };

  void drop_surplus();
  void lower_kin_cutoff(const Candidate& admitted);
  std::vector<Candidate>::iterator last_allowed_kin(std::uint64_t signature);
  [[nodiscard]] Selection select() const;
  [[nodiscard]] Selection select(std::size_t families) const;
  [[nodiscard]] Selection with_vertices(const std::vector<const Candidate*>& results,
                                        std::size_t families) const;
  [[nodiscard]] const Candidate* first_result_of(const Candidate& candidate) const;

  std::size_t keep_;
  std::size_t capacity_;
  Cutoffs cutoffs_;
  std::vector<Candidate> candidates_;  // By ascending score.
  // By trial. A result that awaits a vertex stays beside the final one, since the selection must
  // not change when that arrives.
  std::map<std::int64_t, Candidate> cooled_;
  std::map<std::int64_t, Candidate> final_;
};

}  // namespace errorfloor

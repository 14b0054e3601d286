#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "search/candidate.hpp"

namespace errorfloor {

/// Decides which trials of a search are worth finishing, in bounded memory. Its answers depend on
/// the trials offered, in their order, and not on batches, threads or when finishing took place.
class Shortlist {
 public:
  /// `keep` is the number of distinct end points wanted.
  explicit Shortlist(int keep);

  /// Whether the candidate has earned a place, for now.
  bool offer(const Candidate& candidate);
  /// No candidate with a score this high can earn a place, now or later.
  [[nodiscard]] double cutoff() const;
  /// The same for candidates of particular signatures, where that is stricter.
  [[nodiscard]] const std::map<std::uint64_t, double>& kin_cutoffs() const { return kin_cutoffs_; }
  void add_end_point(const Candidate& finished);

  /// What to finish next, were the search to end here. Empty once all is done.
  [[nodiscard]] std::vector<Candidate> to_finish() const;
  /// The best unfinished candidates, at most `count`, whose weight may turn out at most `weight`.
  [[nodiscard]] std::vector<Candidate> promising(double weight, int count) const;
  /// The lowest candidate; an empty one if none has been offered.
  [[nodiscard]] PseudoCodeword best() const;
  /// The end points that the search reports, lowest first. Some may resemble each other.
  [[nodiscard]] std::vector<Candidate> end_points() const;

 private:
  struct Selection {
    std::vector<const Candidate*> finished;
    std::vector<const Candidate*> unfinished;
  };

  void lower_kin_cutoff(const Candidate& admitted);
  std::vector<Candidate>::iterator last_allowed_kin(std::uint64_t signature);
  [[nodiscard]] Selection select() const;
  [[nodiscard]] const Candidate* end_point_of(const Candidate& candidate) const;

  std::size_t keep_;
  std::size_t capacity_;
  std::vector<Candidate> candidates_;  // By ascending score.
  std::map<std::int64_t, Candidate> finished_;
  std::map<std::uint64_t, double> kin_cutoffs_;
};

}  // namespace errorfloor

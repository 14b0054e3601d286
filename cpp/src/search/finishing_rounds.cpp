#include "search/finishing_rounds.hpp"

#include <algorithm>

namespace errorfloor {
namespace {

// Candidates with one signature are no longer finished once they gave a known result this often.
constexpr int kMostRepeats = 5;
// Large supports are slow to finish, so the lowest candidates share a budget of support bits. It
// lasts for one round of results with this many bits each, and for more rounds of smaller ones.
constexpr std::size_t kBitsPerResult = 480;
// A search for fewer results than the default still gets the default's budget.
constexpr std::size_t kDefaultKeep = 8;
// A code may have fewer than `keep` distinct results to offer. The search for more gives up after
// this many rounds of `keep` candidates.
constexpr std::size_t kMostRoundsWhileShort = 5;
// Cooling a few costs as much as cooling one, so a round then tries this many for a missing family.
constexpr std::size_t kCooledAtOnce = 3;

}  // namespace

std::vector<const Candidate*> FinishingRounds::next() {
  std::vector<const Candidate*> round = lowest_candidates();
  add_family_leaders(round);
  return round;
}

std::vector<const Candidate*> FinishingRounds::lowest_candidates() {
  std::vector<const Candidate*> round;
  if (next_lowest_ == candidates_.size() || has_enough_results(candidates_[next_lowest_].score)) {
    return round;
  }
  for (; next_lowest_ < candidates_.size() && round.size() < keep_; ++next_lowest_) {
    const Candidate& candidate = candidates_[next_lowest_];
    if (is_worth_finishing(candidate) && picked_.insert(&candidate).second) {
      round.push_back(&candidate);
    }
  }
  lowest_picked_ += round.size();
  return round;
}

void FinishingRounds::add_family_leaders(std::vector<const Candidate*>& round) {
  // The families ahead of a leader are those of lower results, and those that this round may bring.
  std::size_t expected = 0;
  for (const Candidate* candidate : round) {
    const bool is_new = tried_families_.insert(candidate->family).second;
    expected += is_new && !family_scores_.contains(candidate->family) ? 1 : 0;
  }
  std::vector<double> known;
  known.reserve(family_scores_.size());
  for (const auto& [family, score] : family_scores_) known.push_back(score);
  std::ranges::sort(known);
  for (const Candidate& candidate : candidates_) {
    const auto lower = std::ranges::upper_bound(known, candidate.score) - known.begin();
    if (lower + expected / leaders_per_family_ >= families_) return;
    if (leaders_picked_ >= kTriesPerFamily * keep_) return;
    if (!tried_families_.insert(candidate.family).second) continue;
    const auto result = family_scores_.find(candidate.family);
    if (result != family_scores_.end() && result->second <= kUsualError * candidate.score) continue;
    picked_.insert(&candidate);
    round.push_back(&candidate);
    ++expected;
    ++leaders_picked_;
  }
}

bool FinishingRounds::is_worth_finishing(const Candidate& candidate) {
  const SignatureRecord& record = record_of(candidate);
  // A candidate far above the best one with its signature nearly always ends on the same result.
  return record.repeats < kMostRepeats && candidate.score <= kPlausibleError * record.best_score;
}

FinishingRounds::SignatureRecord& FinishingRounds::record_of(const Candidate& candidate) {
  const SignatureRecord fresh{.best_score = candidate.score};
  return records_.try_emplace(candidate.signature, fresh).first->second;
}

void FinishingRounds::learn(const Candidate& candidate, const Candidate& result) {
  support_ += result.found.bits.size();
  if (result.found.is_cooled) leaders_per_family_ = kCooledAtOnce;
  const auto known =
      std::ranges::find_if(distinct_, [&](auto* seen) { return seen->resembles(result); });
  const std::uint64_t family = known == distinct_.end() ? result.family : (*known)->family;
  double& lowest = family_scores_.try_emplace(family, result.score).first->second;
  lowest = std::min(lowest, result.score);
  if (known != distinct_.end()) {
    ++record_of(candidate).repeats;
  } else {
    distinct_.insert(std::ranges::upper_bound(distinct_, result.score, {}, &Candidate::score),
                     &result);
  }
}

bool FinishingRounds::has_enough_results(double next_score) const {
  if (support_ >= kBitsPerResult * std::max(keep_, kDefaultKeep)) return true;
  if (distinct_.size() < keep_) return lowest_picked_ >= kMostRoundsWhileShort * keep_;
  return lowest_picked_ >= most_lowest_picks(keep_) ||
         next_score > kUsualError * distinct_[keep_ - 1]->score;
}

}  // namespace errorfloor

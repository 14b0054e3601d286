#include "search/rounds.hpp"

#include <algorithm>

namespace errorfloor {
namespace {

// Finishing the kin of a candidate stops once it has given a known result this often.
constexpr int kMostRepeats = 5;
// Large supports are slow to finish, so no more of the lowest candidates are picked once the
// supports add up to this. A first round of results with 480 bits each reaches it.
std::size_t most_support(std::size_t keep) { return 480 * std::max<std::size_t>(keep, 8); }
// Many leaders slide into a family that is known already, so it takes several tries per family.
constexpr std::size_t kTriesPerFamily = 12;
// Cooling a few costs as much as cooling one, so a round then tries this many for a missing family.
constexpr std::size_t kCooledAtOnce = 3;

}  // namespace

std::vector<const Candidate*> Rounds::next() {
  std::vector<const Candidate*> round = lowest_candidates();
  add_family_leaders(round);
  return round;
}

std::vector<const Candidate*> Rounds::lowest_candidates() {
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

void Rounds::add_family_leaders(std::vector<const Candidate*>& round) {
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

bool Rounds::is_worth_finishing(const Candidate& candidate) {
  const Kin& kin =
      kin_.try_emplace(candidate.signature, Kin{.best_score = candidate.score}).first->second;
  // One far above its best kin is nearly always on its way there.
  return kin.repeats < kMostRepeats && candidate.score <= kPlausibleError * kin.best_score;
}

void Rounds::learn(const Candidate& candidate, const Candidate& result) {
  support_ += result.found.bits.size();
  if (result.found.is_cooled) leaders_per_family_ = kCooledAtOnce;
  const auto twin =
      std::ranges::find_if(distinct_, [&](auto* seen) { return seen->resembles(result); });
  const std::uint64_t family = twin == distinct_.end() ? result.family : (*twin)->family;
  double& lowest = family_scores_.try_emplace(family, result.score).first->second;
  lowest = std::min(lowest, result.score);
  if (twin != distinct_.end()) {
    ++kin_.try_emplace(candidate.signature, Kin{.best_score = candidate.score})
          .first->second.repeats;
  } else {
    distinct_.insert(std::ranges::upper_bound(distinct_, result.score, {}, &Candidate::score),
                     &result);
  }
}

bool Rounds::has_enough_results(double next_score) const {
  if (support_ >= most_support(keep_)) return true;
  if (distinct_.size() < keep_) return lowest_picked_ >= 5 * keep_;
  return lowest_picked_ >= 2 * keep_ + 4 || next_score > kUsualError * distinct_[keep_ - 1]->score;
}

}  // namespace errorfloor

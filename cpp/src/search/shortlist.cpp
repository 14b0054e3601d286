#include "search/shortlist.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>
#include <string>
#include <unordered_set>

#include "search/finishing_rounds.hpp"

namespace errorfloor {
namespace {

// Candidates with one signature have their largest entries on the same bits, up to symmetry. They
// may lead to many close end points or to just one, so only as many stay as would be finished.
std::size_t most_per_signature(std::size_t keep) { return most_lowest_picks(keep); }
// Finishing moves many leaders into another family. The list holds as many families as finishing
// may try, and a few more for those that turn out to be known already.
std::size_t most_families(std::size_t keep) { return kTriesPerFamily * keep + 8; }
// Finishing skips many candidates as repeats, so the list holds several for each wanted result.
std::size_t capacity_for(std::size_t keep) { return std::max<std::size_t>(128, 8 * keep); }
// A vector counts as flat, like a codeword, if its smallest entry is this share of its largest.
constexpr float kFlat = 0.9F;

}  // namespace

Shortlist::Shortlist(int keep) : keep_(keep), capacity_(capacity_for(keep_)), finished_(keep_) {
  if (keep < 1) throw std::invalid_argument("keep must be at least 1, not " + std::to_string(keep));
}

bool Shortlist::offer(const Candidate& candidate) {
  if (!cutoffs_.admit(candidate.score, candidate.signature)) return false;
  auto displaced = std::ranges::find_if(
      candidates_, [&](const Candidate& listed) { return listed.resembles(candidate); });
  if (displaced != candidates_.end()) {
    if (candidate.found.is_end_point() || displaced->score <= kUsualError * candidate.score) {
      return false;
    }
  } else if (!candidate.found.is_end_point()) {
    displaced = last_allowed_with(candidate.signature);
  }
  if (displaced != candidates_.end()) candidates_.erase(displaced);
  const auto place = std::ranges::upper_bound(candidates_, candidate.score, {}, &Candidate::score);
  const auto added = candidates_.insert(place, candidate);
  added->best_score_then = candidates_.front().score;
  drop_surplus();
  if (!candidate.found.is_end_point()) lower_signature_cutoff(candidate);
  return std::ranges::any_of(candidates_, [&](const Candidate& each) {
    return each.found.trial == candidate.found.trial;
  });
}

/// Beyond the capacity, only the leaders of the lowest families stay.
void Shortlist::drop_surplus() {
  if (candidates_.size() < capacity_) return;
  std::unordered_set<std::uint64_t> families;
  for (std::size_t place = 0; place < candidates_.size();) {
    const bool is_leader =
        families.size() < most_families(keep_) && families.insert(candidates_[place].family).second;
    if (place < capacity_ || is_leader) {
      ++place;
    } else {
      candidates_.erase(candidates_.begin() + static_cast<std::ptrdiff_t>(place));
    }
  }
  if (families.size() == most_families(keep_)) {
    cutoffs_.overall = std::min(cutoffs_.overall, candidates_.back().score);
  }
}

void Shortlist::lower_signature_cutoff(const Candidate& admitted) {
  // The signature says where the large entries are. A flat vector has no others, so a later
  // candidate with its signature is a copy of it, and is only admitted if it is clearly lower.
  const bool is_flat = admitted.profile.back() > kFlat * admitted.profile.front();
  double bar = is_flat ? admitted.score / kUsualError : admitted.score * kPlausibleError;
  if (const auto last = last_allowed_with(admitted.signature); last != candidates_.end()) {
    bar = std::min(bar, last->score);
  }
  double& stored = cutoffs_.by_signature.try_emplace(admitted.signature, bar).first->second;
  stored = std::min(stored, bar);
}

std::vector<Candidate>::iterator Shortlist::last_allowed_with(std::uint64_t signature) {
  std::size_t count = 0;
  return std::ranges::find_if(candidates_, [&](const Candidate& listed) {
    return listed.signature == signature && ++count == most_per_signature(keep_);
  });
}

std::vector<Candidate> Shortlist::to_finish() const {
  std::vector<Candidate> wanted;
  for (const Candidate* candidate : finished_.select(candidates_).unfinished)
    wanted.push_back(*candidate);
  return wanted;
}

std::vector<Candidate> Shortlist::promising(double weight, int count) const {
  std::vector<Candidate> wanted;
  for (int index = 0; index < count && index < std::ssize(candidates_); ++index) {
    const Candidate& candidate = candidates_[index];
    if (candidate.found.weight <= kPlausibleError * weight && !candidate.found.is_end_point() &&
        finished_.first_result_of(candidate) == nullptr) {
      wanted.push_back(candidate);
    }
  }
  return wanted;
}

std::vector<PseudoCodeword> Shortlist::unfinished_leaders(int count) const {
  const std::vector<Candidate> reported = results();
  std::vector<PseudoCodeword> leaders;
  std::set<std::uint64_t> families;
  for (const Candidate& candidate : candidates_) {
    if (std::ssize(families) == count) break;
    if (!families.insert(candidate.family).second) continue;
    const bool is_matched = std::ranges::any_of(reported, [&](const Candidate& result) {
      return result.found.trial == candidate.found.trial ||
             (result.family == candidate.family &&
              result.found.weight <= kPlausibleError * candidate.found.weight);
    });
    if (!is_matched) leaders.push_back(candidate.found);
  }
  return leaders;
}

}  // namespace errorfloor

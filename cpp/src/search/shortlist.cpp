#include "search/shortlist.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>
#include <string>
#include <unordered_set>

#include "search/rounds.hpp"

namespace errorfloor {
namespace {

// Candidates with the same largest entries are kin. They may hold many close end points, or just
// one, so their number is limited.
std::size_t most_kin(std::size_t keep) { return 2 * keep + 4; }
constexpr float kFlat = 0.9F;
constexpr int kAttempts = 3;
// Finishing moves many leaders into another family, so there must be spare ones.
std::size_t most_families(std::size_t keep) { return 12 * keep + 8; }

}  // namespace

Shortlist::Shortlist(int keep) : keep_(keep), capacity_(std::max<std::size_t>(128, 8 * keep_)) {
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
    displaced = last_allowed_kin(candidate.signature);
  }
  if (displaced != candidates_.end()) candidates_.erase(displaced);
  const auto place = std::ranges::upper_bound(candidates_, candidate.score, {}, &Candidate::score);
  const auto added = candidates_.insert(place, candidate);
  added->best_score_then = candidates_.front().score;
  drop_surplus();
  if (!candidate.found.is_end_point()) lower_kin_cutoff(candidate);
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

void Shortlist::lower_kin_cutoff(const Candidate& admitted) {
  // If all entries are about equal, the signature fixes the vector, and its kin are mere copies.
  const bool is_flat = admitted.profile.back() > kFlat * admitted.profile.front();
  double bar = is_flat ? admitted.score / kUsualError : admitted.score * kPlausibleError;
  if (const auto last = last_allowed_kin(admitted.signature); last != candidates_.end()) {
    bar = std::min(bar, last->score);
  }
  double& stored = cutoffs_.by_kin.try_emplace(admitted.signature, bar).first->second;
  stored = std::min(stored, bar);
}

std::vector<Candidate>::iterator Shortlist::last_allowed_kin(std::uint64_t signature) {
  std::size_t kin = 0;
  return std::ranges::find_if(candidates_, [&](const Candidate& listed) {
    return listed.signature == signature && ++kin == most_kin(keep_);
  });
}

void Shortlist::add_result(const Candidate& result) {
  (result.found.awaits_vertex ? cooled_ : final_).insert_or_assign(result.found.trial, result);
}

const Candidate* Shortlist::first_result_of(const Candidate& candidate) const {
  for (const auto* results : {&cooled_, &final_}) {
    const auto entry = results->find(candidate.found.trial);
    if (entry != results->end()) return &entry->second;
  }
  return nullptr;
}

Shortlist::Selection Shortlist::select() const {
  Selection selection;
  if (!candidates_.empty() && candidates_.front().found.is_end_point()) {
    // The published search has nothing to finish.
    for (const Candidate& candidate : candidates_) selection.finished.push_back(&candidate);
    return selection;
  }
  // Two cooled families can turn out to be one, once they have their vertices.
  std::size_t aim = keep_;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    selection = select(aim);
    std::set<std::uint64_t> families;
    for (const Candidate* result : selection.finished) families.insert(result->family);
    if (!selection.unfinished.empty() || families.size() >= keep_) break;
    aim += keep_ - families.size();
  }
  return selection;
}

Shortlist::Selection Shortlist::select(std::size_t families) const {
  Selection selection;
  Rounds rounds(candidates_, keep_, families);
  for (auto round = rounds.next(); !round.empty(); round = rounds.next()) {
    for (const Candidate* candidate : round) {
      if (const Candidate* result = first_result_of(*candidate)) {
        selection.finished.push_back(result);
        rounds.learn(*candidate, *result);
      } else {
        selection.unfinished.push_back(candidate);
      }
    }
    if (!selection.unfinished.empty()) return selection;
  }
  std::ranges::stable_sort(selection.finished, {}, &Candidate::score);
  return with_vertices(selection.finished, families);
}

/// Cooled results get their vertices last, since those are dear: once for equivalent results, and
/// only for the lowest results and families.
Shortlist::Selection Shortlist::with_vertices(const std::vector<const Candidate*>& results,
                                              std::size_t families) const {
  Selection selection;
  std::size_t distinct = 0;
  std::set<std::uint64_t> led;
  for (auto next = results.begin(); next != results.end(); ++next) {
    const Candidate& result = **next;
    const auto is_alike = [&](const Candidate* lower) { return lower->resembles(result); };
    const bool is_repeat = std::any_of(results.begin(), next, is_alike);
    const bool is_low = !is_repeat && distinct++ < keep_;
    const bool leads = !is_repeat && led.size() < families && led.insert(result.family).second;
    if (result.found.is_cooled && !is_low && !leads) continue;
    if (const auto entry = final_.find(result.found.trial); entry != final_.end()) {
      selection.finished.push_back(&entry->second);
    } else {
      selection.unfinished.push_back(&result);
    }
  }
  return selection;
}

std::vector<Candidate> Shortlist::to_finish() const {
  std::vector<Candidate> wanted;
  for (const Candidate* candidate : select().unfinished) wanted.push_back(*candidate);
  return wanted;
}

std::vector<Candidate> Shortlist::promising(double weight, int count) const {
  std::vector<Candidate> wanted;
  for (int index = 0; index < count && index < std::ssize(candidates_); ++index) {
    const Candidate& candidate = candidates_[index];
    if (candidate.found.weight <= kPlausibleError * weight && !candidate.found.is_end_point() &&
        first_result_of(candidate) == nullptr) {
      wanted.push_back(candidate);
    }
  }
  return wanted;
}

std::vector<Candidate> Shortlist::results() const {
  const Selection selection = select();
  std::vector<Candidate> reported;
  if (selection.unfinished.empty()) {
    for (const Candidate* result : selection.finished) reported.push_back(*result);
  } else {
    // The search was cut short, so it reports whatever it has.
    for (const auto& [trial, result] : final_) reported.push_back(result);
    for (const auto& [trial, result] : cooled_) {
      if (!final_.contains(trial)) reported.push_back(result);
    }
  }
  std::ranges::stable_sort(reported, {}, &Candidate::score);
  std::vector<Candidate> kept;
  for (Candidate& result : reported) {
    const auto is_alike = [&](const Candidate& lower) { return lower.resembles(result); };
    if (result.found.is_cooled && std::ranges::any_of(kept, is_alike)) continue;
    kept.push_back(std::move(result));
  }
  return kept;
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

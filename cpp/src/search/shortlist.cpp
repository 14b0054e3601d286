#include "search/shortlist.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "lp/rows.hpp"

namespace errorfloor {
namespace {

// The usual error of a settled descent's estimate, and the error that is still plausible.
constexpr double kUsualError = 1.001;
constexpr double kPlausibleError = 1.01;

// Candidates with the same largest entries are kin. They may hold a family of close end points, or
// just one, so their number is limited, and finishing them stops once it only repeats itself.
std::size_t most_kin(std::size_t keep) { return 2 * keep + 4; }
constexpr float kFlat = 0.9F;
constexpr int kMostRepeats = 5;
// Large supports are slow to finish, so no new round starts once they add up to this.
std::size_t most_support(std::size_t keep) { return 480 * std::max<std::size_t>(keep, 8); }

/// What the rounds of finishing so far say about which candidates are still worth it.
class Experience {
 public:
  explicit Experience(std::size_t keep) : keep_(keep) {}

  /// To be called for each candidate in turn, from the lowest.
  bool is_worth_finishing(const Candidate& candidate) {
    const Kin& kin =
        kin_.try_emplace(candidate.signature, Kin{.best_score = candidate.score}).first->second;
    // One far above its best kin is nearly always on its way there.
    return kin.repeats < kMostRepeats && candidate.score <= kPlausibleError * kin.best_score;
  }

  void learn(const Candidate& candidate, const Candidate& end_point) {
    ++finishes_;
    support_ += end_point.found.bits.size();
    if (std::ranges::any_of(distinct_, [&](auto* seen) { return seen->resembles(end_point); })) {
      ++kin_.at(candidate.signature).repeats;
    } else {
      distinct_.insert(std::ranges::upper_bound(distinct_, end_point.score, {}, &Candidate::score),
                       &end_point);
    }
  }

  [[nodiscard]] bool is_enough(double next_score) const {
    if (support_ >= most_support(keep_)) return true;
    if (distinct_.size() < keep_) return finishes_ >= 5 * keep_;
    return finishes_ >= 2 * keep_ + 4 || next_score > kUsualError * distinct_[keep_ - 1]->score;
  }

 private:
  struct Kin {
    double best_score;
    int repeats = 0;
  };

  std::size_t keep_;
  std::size_t finishes_ = 0;
  std::size_t support_ = 0;
  std::map<std::uint64_t, Kin> kin_;
  std::vector<const Candidate*> distinct_;  // By ascending score.
};

}  // namespace

Shortlist::Shortlist(int keep) : keep_(keep), capacity_(std::max<std::size_t>(128, 8 * keep_)) {
  if (keep < 1) throw std::invalid_argument("keep must be at least 1, not " + std::to_string(keep));
}

bool Shortlist::offer(const Candidate& candidate) {
  const auto kin_cutoff = kin_cutoffs_.find(candidate.signature);
  if (kin_cutoff != kin_cutoffs_.end() && candidate.score >= kin_cutoff->second) return false;
  if (candidate.score >= cutoff()) return false;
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
  candidates_.insert(std::ranges::upper_bound(candidates_, candidate.score, {}, &Candidate::score),
                     candidate);
  if (candidates_.size() > capacity_) candidates_.pop_back();
  if (!candidate.found.is_end_point()) lower_kin_cutoff(candidate);
  return true;
}

double Shortlist::cutoff() const {
  return candidates_.size() < capacity_ ? kInfinity : candidates_.back().score;
}

void Shortlist::lower_kin_cutoff(const Candidate& admitted) {
  // A flat vector is all core, so its signature leaves room for no other.
  const bool is_flat = admitted.profile.back() > kFlat * admitted.profile.front();
  double bar = is_flat ? admitted.score / kUsualError : admitted.score * kPlausibleError;
  if (const auto last = last_allowed_kin(admitted.signature); last != candidates_.end()) {
    bar = std::min(bar, last->score);
  }
  double& stored = kin_cutoffs_.try_emplace(admitted.signature, bar).first->second;
  stored = std::min(stored, bar);
}

std::vector<Candidate>::iterator Shortlist::last_allowed_kin(std::uint64_t signature) {
  std::size_t kin = 0;
  return std::ranges::find_if(candidates_, [&](const Candidate& listed) {
    return listed.signature == signature && ++kin == most_kin(keep_);
  });
}

void Shortlist::add_end_point(const Candidate& finished) {
  finished_.insert_or_assign(finished.found.trial, finished);
}

const Candidate* Shortlist::end_point_of(const Candidate& candidate) const {
  if (candidate.found.is_end_point()) return &candidate;
  const auto entry = finished_.find(candidate.found.trial);
  return entry == finished_.end() ? nullptr : &entry->second;
}

Shortlist::Selection Shortlist::select() const {
  Selection selection;
  Experience experience(keep_);
  // A round can be finished in parallel, and its end points decide on the next.
  for (auto next = candidates_.begin();
       next != candidates_.end() && selection.unfinished.empty();) {
    if (next->found.is_end_point()) {
      selection.finished.push_back(&*next++);
      continue;
    }
    if (experience.is_enough(next->score)) break;
    std::vector<const Candidate*> round;
    for (; next != candidates_.end() && round.size() < keep_; ++next) {
      if (experience.is_worth_finishing(*next)) round.push_back(&*next);
    }
    for (const Candidate* candidate : round) {
      if (const Candidate* end_point = end_point_of(*candidate)) {
        selection.finished.push_back(end_point);
        experience.learn(*candidate, *end_point);
      } else {
        selection.unfinished.push_back(candidate);
      }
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
    if (candidate.found.weight <= kPlausibleError * weight && end_point_of(candidate) == nullptr) {
      wanted.push_back(candidate);
    }
  }
  return wanted;
}

PseudoCodeword Shortlist::best() const {
  return candidates_.empty() ? PseudoCodeword() : candidates_.front().found;
}

std::vector<Candidate> Shortlist::end_points() const {
  const Selection selection = select();
  std::vector<Candidate> reported;
  if (selection.unfinished.empty()) {
    for (const Candidate* end_point : selection.finished) reported.push_back(*end_point);
  } else {
    // The search was cut short, so it reports whatever it has.
    for (const auto& [trial, end_point] : finished_) reported.push_back(end_point);
  }
  std::ranges::stable_sort(reported, {}, [](const Candidate& end) { return end.found.weight; });
  return reported;
}

}  // namespace errorfloor

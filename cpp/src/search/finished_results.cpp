#include "search/finished_results.hpp"

#include <algorithm>
#include <set>

#include "search/finishing_rounds.hpp"

namespace errorfloor {
namespace {

// If families merge, the selection aims for more of them. This bounds the work that is spent so.
constexpr int kAttempts = 3;

}  // namespace

void FinishedResults::add(const Candidate& result) {
  (result.found.awaits_vertex ? cooled_ : final_).insert_or_assign(result.found.trial, result);
}

const Candidate* FinishedResults::first_result_of(const Candidate& candidate) const {
  for (const auto* results : {&cooled_, &final_}) {
    const auto entry = results->find(candidate.found.trial);
    if (entry != results->end()) return &entry->second;
  }
  return nullptr;
}

Selection FinishedResults::select(std::span<const Candidate> candidates) const {
  Selection selection;
  if (!candidates.empty() && candidates.front().found.is_end_point()) {
    // The published search has nothing to finish.
    for (const Candidate& candidate : candidates) selection.finished.push_back(&candidate);
    return selection;
  }
  // Two cooled families can turn out to be one, once they have their vertices.
  std::size_t aim = keep_;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    selection = select(candidates, aim);
    std::set<std::uint64_t> families;
    for (const Candidate* result : selection.finished) families.insert(result->family);
    if (!selection.unfinished.empty() || families.size() >= keep_) break;
    aim += keep_ - families.size();
  }
  return selection;
}

Selection FinishedResults::select(std::span<const Candidate> candidates,
                                  std::size_t families) const {
  Selection selection;
  FinishingRounds rounds(candidates, keep_, families);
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

/// Cooled results get their vertices last, since those are slow: once for equivalent results, and
/// only for the lowest results and families.
Selection FinishedResults::with_vertices(const std::vector<const Candidate*>& results,
                                         std::size_t families) const {
  Selection selection;
  std::size_t distinct = 0;
  std::set<std::uint64_t> families_seen;
  for (auto next = results.begin(); next != results.end(); ++next) {
    const Candidate& result = **next;
    const auto is_alike = [&](const Candidate* lower) { return lower->resembles(result); };
    const bool is_repeat = std::any_of(results.begin(), next, is_alike);
    const bool is_low = !is_repeat && distinct++ < keep_;
    const bool leads =
        !is_repeat && families_seen.size() < families && families_seen.insert(result.family).second;
    if (result.found.is_cooled && !is_low && !leads) continue;
    if (const auto entry = final_.find(result.found.trial); entry != final_.end()) {
      selection.finished.push_back(&entry->second);
    } else {
      selection.unfinished.push_back(&result);
    }
  }
  return selection;
}

std::vector<Candidate> FinishedResults::reported(std::span<const Candidate> candidates) const {
  const Selection selection = select(candidates);
  std::vector<Candidate> all;
  if (selection.unfinished.empty()) {
    for (const Candidate* result : selection.finished) all.push_back(*result);
  } else {
    // The search was cut short, so it reports whatever it has.
    for (const auto& [trial, result] : final_) all.push_back(result);
    for (const auto& [trial, result] : cooled_) {
      if (!final_.contains(trial)) all.push_back(result);
    }
  }
  std::ranges::stable_sort(all, {}, &Candidate::score);
  std::vector<Candidate> kept;
  for (Candidate& result : all) {
    const auto is_alike = [&](const Candidate& lower) { return lower.resembles(result); };
    if (result.found.is_cooled && std::ranges::any_of(kept, is_alike)) continue;
    kept.push_back(std::move(result));
  }
  return kept;
}

}  // namespace errorfloor

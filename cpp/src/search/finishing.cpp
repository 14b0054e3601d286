#include "search/finishing.hpp"

#include <algorithm>
#include <functional>
#include <type_traits>

#include "descent/cooling.hpp"
#include "search/pseudo_codeword_search.hpp"
#include "search/working_set_lp.hpp"
#include "simd/kernels.hpp"

namespace errorfloor {
namespace {

// From about this size on, low pseudo-codewords have tails of thousands of entries.
constexpr int kEdgesOfLongCode = 20'000;
// The time for a vertex grows about with the cube of the support, and is some seconds at this size.
constexpr int kMostVertexBits = 2500;
// Entries below this share of the largest come from the move into the cone, and a vertex has none.
constexpr double kNegligibleEntry = 1e-5;
// Above this support, cooling is so much cheaper than a vertex that it pays to choose by it.
constexpr std::size_t kMostBitsUncooled = 600;
// Cooling grows the tail again, so storing more would only fill run files.
constexpr int kEntriesWorthKeeping = 1000;
// A cooled vector lies about this factor above its end point. A vertex replaces it unless the
// vertex is heavier by more than that.
constexpr double kCoolingError = 1.0001;

// Up to this support a step of the search is cheap, so a trial can afford to start off its target.
constexpr int kSmallSupport = 150;
// One trial in this many starts on its target all the same, so that the lowest end point is found.
constexpr int kTrialsPerExactStart = 3;
// The others have each entry changed by up to this share, which keeps the support as it is.
constexpr double kScatter = 0.3;

auto support_size(const Vector& vector) {
  return std::ranges::count_if(vector, [](double entry) { return entry > 0; });
}

bool is_vertex_in_reach(const PseudoCodeword& cooled) {
  const double negligible = kNegligibleEntry * std::ranges::max(cooled.values);
  return std::ranges::count_if(cooled.values, [&](double entry) { return entry > negligible; }) <=
         kMostVertexBits;
}

/// Consecutive parts of at most this size.
template <class Range>
auto parts_of(const Range& range, std::size_t size) {
  const std::span all(range);
  std::vector<std::remove_const_t<decltype(all)>> parts;
  for (std::size_t first = 0; first < all.size(); first += size) {
    parts.push_back(all.subspan(first, std::min(size, all.size() - first)));
  }
  return parts;
}

/// Polishing slides to the lowest of several close end points. So that the others are listed too,
/// most trials start the search from a randomly changed copy of the polished vector.
Vector first_target(Vector polished, std::int64_t trial) {
  if (trial % kTrialsPerExactStart == 0 || support_size(polished) > kSmallSupport) return polished;
  Random random(0, trial);
  for (double& entry : polished) entry *= random.uniform(1 - kScatter, 1 + kScatter);
  return polished;
}

}  // namespace

bool is_long(const Graph& graph) { return graph.edges() >= kEdgesOfLongCode; }

bool Finishing::cools(const Candidate& candidate) const {
  if (candidate.found.is_cooled || channel_.decodes_by_peeling()) return false;
  // The warm polish before a vertex reaches slightly lower, so the best candidates skip cooling.
  const bool is_large = candidate.found.bits.size() > kMostBitsUncooled;
  return is_long(channel_.graph()) || (is_large && !candidate.is_near_best());
}

int Finishing::group_size(const Candidate& candidate) const {
  if (candidate.found.is_cooled) return 1;
  return simd::active_kernels().lanes / (cools(candidate) ? 1 : kPolishLanes);
}

std::vector<Candidate> Finishing::step(std::span<const Candidate> group, const Stop& stop) const {
  std::vector<Candidate> finished;
  const auto add = [&](const Candidate& candidate, PseudoCodeword result) {
    result.trial = candidate.found.trial;
    const double weight = result.weight;
    finished.emplace_back(channel_, std::move(result), weight);
  };
  std::vector<const Candidate*> to_cool;
  std::vector<const Candidate*> to_polish;
  for (const Candidate& candidate : group) {
    if (channel_.decodes_by_peeling()) {
      PseudoCodeword result = candidate.found;
      result.history = {result.weight};
      add(candidate, std::move(result));
    } else {
      (cools(candidate) ? to_cool : to_polish).push_back(&candidate);
    }
  }

  const std::size_t lanes = simd::active_kernels().lanes;
  for (const auto part : parts_of(to_cool, lanes)) {
    std::vector<Vector> starts;
    for (const Candidate* each : part) {
      starts.push_back(each->found.vector(channel_.graph().bits()));
    }
    std::vector<PseudoCodeword> results = cooled(starts, stop);
    for (std::size_t index = 0; index < part.size(); ++index) {
      results[index].awaits_vertex = is_vertex_in_reach(results[index]);
      add(*part[index], std::move(results[index]));
    }
  }
  for (const auto part : parts_of(to_polish, lanes / kPolishLanes)) {
    const std::vector<Polished> polished = polish(channel_, layout_, part, stop);
    for (std::size_t index = 0; index < part.size(); ++index) {
      add(*part[index], vertex_or_cooled(part[index]->found, polished[index], stop));
    }
  }
  return finished;
}

PseudoCodeword Finishing::vertex_or_cooled(const PseudoCodeword& candidate,
                                           const Polished& polished, const Stop& stop) const {
  std::optional<PseudoCodeword> vertex = end_point(polished, candidate.trial, stop);
  if (!candidate.is_cooled) {
    return vertex ? std::move(*vertex) : cooled(std::span(&polished.point, 1), stop).front();
  }
  if (vertex && vertex->weight <= kCoolingError * candidate.weight) return std::move(*vertex);
  PseudoCodeword unchanged = candidate;
  unchanged.awaits_vertex = false;
  return unchanged;
}

std::optional<PseudoCodeword> Finishing::end_point(const Polished& polished, std::int64_t trial,
                                                   const Stop& stop) const {
  try {
    WorkingSetLp solver(channel_.graph(), layout_, polished);
    const Vector start = first_target(polished.point, trial);
    return pseudo_codeword_search(channel_, channel_.instanton(start),
                                  [&](auto llr) { return solver.decode(llr, stop); });
  } catch (const OutOfEffort&) {
    return std::nullopt;
  }
}

std::vector<PseudoCodeword> Finishing::cooled(std::span<const Vector> starts,
                                              const Stop& stop) const {
  std::vector<PseudoCodeword> results;
  const bool passes_saddles = !is_long(channel_.graph());
  for (const Vector& vector : cool_into_cone(channel_, layout_, starts, passes_saddles, stop)) {
    results.emplace_back(PseudoCodeword::of(vector, channel_.weight(vector))).is_cooled = true;
  }
  return results;
}

std::vector<PseudoCodeword> Finishing::fallbacks(std::span<const PseudoCodeword> candidates,
                                                 const Stop& stop) const {
  std::vector<PseudoCodeword> proved;
  for (const auto part : parts_of(candidates, simd::active_kernels().lanes)) {
    std::vector<Vector> vectors;
    for (const PseudoCodeword& each : part) vectors.push_back(each.vector(channel_.graph().bits()));
    if (!channel_.decodes_by_peeling() || candidates.front().bits.empty()) {
      vectors = cool_briefly_into_cone(channel_, layout_, vectors, stop);
    }
    for (const Vector& vector : vectors) {
      const std::int64_t trial = candidates[proved.size()].trial;
      proved.emplace_back(PseudoCodeword::of(vector, channel_.weight(vector))).trial = trial;
    }
  }
  return proved;
}

void Finishing::trim(Vector& descended) const {
  if (!is_long(channel_.graph()) || channel_.decodes_by_peeling() ||
      support_size(descended) <= kEntriesWorthKeeping) {
    return;
  }
  Vector entries = descended;
  std::ranges::nth_element(entries, entries.begin() + kEntriesWorthKeeping, std::greater<>());
  const double least = entries[kEntriesWorthKeeping];
  for (double& entry : descended) entry = entry < least ? 0 : entry;
}

}  // namespace errorfloor

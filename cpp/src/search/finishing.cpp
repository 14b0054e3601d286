#include "search/finishing.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>

#include "search/cooling.hpp"
#include "search/paper_search.hpp"
#include "search/priced_cone.hpp"
#include "simd/kernels.hpp"

namespace errorfloor {
namespace {

constexpr int kEdgesOfLongCode = 20'000;
// The time for a vertex grows about with the cube of the support, and is some seconds at this size.
constexpr int kMostVertexBits = 2500;
// Cooling grows the tail again, so storing more would only fill run files.
constexpr int kEntriesWorthKeeping = 1000;
// A cooled vector is at the bottom of its basin, and a warm polish would shake it out.
constexpr float kWarmthAfterCooling = 0.05F;
// About what a cooled vector lies above its end point. A vertex is worth that much more weight.
constexpr double kCoolingError = 1.0001;

constexpr int kSmallSupport = 150;
constexpr double kScatter = 0.3;

auto support_size(const Vector& vector) {
  return std::ranges::count_if(vector, [](double entry) { return entry > 0; });
}

/// Polishing slides to the lowest of several close end points. So that the others are listed too,
/// most trials aim beside it, if the support is small enough for the extra steps to be cheap.
Vector first_target(Vector polished, std::int64_t trial) {
  if (trial % 3 == 0 || support_size(polished) > kSmallSupport) return polished;
  Random random(0, trial);
  for (double& entry : polished) entry *= random.uniform(1 - kScatter, 1 + kScatter);
  return polished;
}

}  // namespace

bool is_long(const Graph& graph) { return graph.edges() >= kEdgesOfLongCode; }

bool Finishing::cools_first() const {
  return is_long(channel_.graph()) && !channel_.estimates_are_end_points();
}

int Finishing::group_size(const PseudoCodeword& candidate) const {
  if (candidate.is_cooled) return 1;
  return simd::active_kernels().lanes / (cools_first() ? 1 : kPolishLanes);
}

std::vector<Candidate> Finishing::step(std::span<const Candidate> group, const Stop& stop) const {
  if (group.empty() || std::ssize(group) > group_size(group.front().found)) {
    throw std::invalid_argument("a group to finish must hold from 1 to group_size candidates");
  }
  std::vector<Vector> starts;
  for (const Candidate& each : group) starts.push_back(each.found.vector(channel_.graph().bits()));
  const bool is_cooled = group.front().found.is_cooled;

  std::vector<PseudoCodeword> results;
  if (channel_.estimates_are_end_points()) {
    for (const Candidate& each : group) {
      results.emplace_back(each.found).history = {each.found.weight};
    }
  } else if (cools_first() && !is_cooled) {
    results = cooled(starts, stop);
    for (PseudoCodeword& each : results) each.awaits_vertex = each.bits.size() <= kMostVertexBits;
  } else {
    const float warmth = is_cooled ? kWarmthAfterCooling : 1;
    for (const Polished& polished : polish(channel_, layout_, starts, warmth, stop)) {
      results.push_back(vertex_or_cooled(group[results.size()].found, polished, stop));
    }
  }

  std::vector<Candidate> finished;
  for (PseudoCodeword& result : results) {
    result.trial = group[finished.size()].found.trial;
    const double weight = result.weight;
    finished.emplace_back(channel_, std::move(result), weight);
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
    PricedCone solver(channel_.graph(), layout_, polished);
    const Vector start = first_target(polished.point, trial);
    Vector vertex = solver.local_vertex(channel_.llr(channel_.instanton(start)), stop);
    return iterate_to_end_point(channel_, solver, std::move(vertex), stop);
  } catch (const OutOfEffort&) {
    return std::nullopt;
  }
}

std::vector<PseudoCodeword> Finishing::cooled(std::span<const Vector> starts,
                                              const Stop& stop) const {
  std::vector<PseudoCodeword> results;
  for (const Vector& vector : cool_into_cone(channel_, layout_, starts, stop)) {
    results.emplace_back(PseudoCodeword::of(vector, channel_.weight(vector))).is_cooled = true;
  }
  return results;
}

std::vector<PseudoCodeword> Finishing::stopgaps(std::span<const PseudoCodeword> candidates,
                                                const Stop& stop) const {
  std::vector<PseudoCodeword> proved;
  const std::size_t lanes = simd::active_kernels().lanes;
  while (proved.size() < candidates.size()) {
    std::vector<Vector> vectors;
    for (const PseudoCodeword& candidate : candidates.subspan(proved.size())) {
      if (vectors.size() < lanes) vectors.push_back(candidate.vector(channel_.graph().bits()));
    }
    if (!channel_.estimates_are_end_points() || candidates.front().bits.empty()) {
      vectors = hurry_into_cone(channel_, layout_, vectors, stop);
    }
    for (const Vector& vector : vectors) {
      const std::int64_t trial = candidates[proved.size()].trial;
      proved.emplace_back(PseudoCodeword::of(vector, channel_.weight(vector))).trial = trial;
    }
  }
  return proved;
}

void Finishing::trim(Vector& descended) const {
  if (!cools_first() || support_size(descended) <= kEntriesWorthKeeping) return;
  Vector entries = descended;
  std::ranges::nth_element(entries, entries.begin() + kEntriesWorthKeeping, std::greater<>());
  const double least = entries[kEntriesWorthKeeping];
  for (double& entry : descended) entry = entry < least ? 0 : entry;
}

}  // namespace errorfloor

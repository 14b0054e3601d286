#include "search/candidate.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "graph/signature.hpp"

namespace errorfloor {
namespace {

constexpr double kEqualEntries = 1e-7;
// About the scatter between two descents into the same basin.
constexpr double kAlikeDistance = 0.01;

struct Scatter {
  double weight;
  double distance;
};
// Between two searches that end on one instanton of an iterative decoder.
constexpr Scatter kAlikeNoise{.weight = 0.002, .distance = 0.05};
// One computation tree can fit a graph in unrelated places, which gives the same entries again.
constexpr Scatter kEqualNoise{.weight = 1e-4, .distance = 0.01};
// Entries of such instantons are often simple fractions of the largest, and this is none.
constexpr double kStrongNoise = 0.547;

std::vector<float> unit_profile(const std::vector<double>& values) {
  const double norm =
      std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0));
  std::vector<float> profile;
  profile.reserve(values.size());
  for (const double value : values) profile.push_back(static_cast<float>(value / norm));
  std::ranges::sort(profile, std::greater<>());
  return profile;
}

/// Both are unit vectors, so their product gives their distance.
bool are_within(double distance, const std::vector<float>& one, const std::vector<float>& other) {
  const auto shared = static_cast<std::ptrdiff_t>(std::min(one.size(), other.size()));
  const double product = std::inner_product(one.begin(), one.begin() + shared, other.begin(), 0.0,
                                            std::plus<>(), std::multiplies<double>());
  return 2 - 2 * product < distance * distance;
}

/// The signature of the entries above the widest gap, which an unfinished vector has right already.
std::uint64_t core_signature(const Graph& graph, const PseudoCodeword& found,
                             const std::vector<float>& profile) {
  float widest = 0;
  double threshold = 0;
  for (std::size_t index = 0; index < profile.size(); ++index) {
    const float gap = profile[index] - (index + 1 < profile.size() ? profile[index + 1] : 0);
    if (gap <= widest) continue;
    widest = gap;
    threshold = (profile[index] - gap / 2) / profile.front();
  }
  threshold *= std::ranges::max(found.values);
  std::vector<std::uint64_t> labels(graph.bits());
  for (std::size_t index = 0; index < found.bits.size(); ++index) {
    labels[found.bits[index]] = found.values[index] > threshold ? 1 : 0;
  }
  return signature(graph, std::move(labels));
}

/// The signature of the order of all entries, equal ones included.
std::uint64_t full_signature(const Graph& graph, std::span<const double> entries) {
  std::vector<int> ascending(graph.bits());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::ranges::sort(ascending, {}, [&](int bit) { return entries[bit]; });
  std::vector<std::uint64_t> ranks(graph.bits());
  for (int place = 1; place < graph.bits(); ++place) {
    const int bit = ascending[place];
    const int below = ascending[place - 1];
    ranks[bit] = ranks[below] + (entries[bit] - entries[below] > kEqualEntries ? 1 : 0);
  }
  return signature(graph, std::move(ranks));
}

}  // namespace

Candidate::Candidate(const ChannelModel& channel, PseudoCodeword result, double rank_score)
    : found(std::move(result)), score(rank_score) {
  const Graph& graph = channel.graph();
  if (found.is_end_point()) {
    signature = full_signature(graph, channel.identity(found.vector(graph.bits())));
  } else {
    profile = unit_profile(found.values);
    signature = core_signature(graph, found, profile);
  }
}

Candidate Candidate::of_noise(const Graph& graph, PseudoCodeword result, double rank_score) {
  const std::vector<double> noise = result.vector(graph.bits());
  const double threshold = kStrongNoise * std::ranges::max(noise);
  std::vector<std::uint64_t> labels(noise.size());
  std::ranges::transform(noise, labels.begin(), [&](double entry) { return entry > threshold; });
  Candidate candidate;
  candidate.found = std::move(result);
  candidate.score = rank_score;
  candidate.signature = errorfloor::signature(graph, std::move(labels));
  candidate.profile = unit_profile(noise);
  return candidate;
}

bool Candidate::resembles(const Candidate& other) const {
  const bool is_kin = signature == other.signature;
  if (!found.is_end_point()) return is_kin && are_within(kAlikeDistance, profile, other.profile);
  const double weight_gap = std::abs(found.weight / other.found.weight - 1);
  if (profile.empty()) return is_kin && weight_gap < kEqualEntries;
  const Scatter scatter = is_kin ? kAlikeNoise : kEqualNoise;
  return weight_gap < scatter.weight && are_within(scatter.distance, profile, other.profile);
}

}  // namespace errorfloor

#include "search/candidate.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "graph/signature.hpp"

namespace errorfloor {
namespace {

// Entries and weights of one vertex differ by less than this from solve to solve.
constexpr double kEqualEntries = 1e-7;
// About the scatter between two descents into the same basin.
constexpr double kAlikeDistance = 0.01;
// The weights that cooling reaches in one basin differ by less than this share.
constexpr double kEqualWhenCooled = 1e-3;
// An estimate's entries are rough, so one that will end at exactly a half may still be this large.
constexpr double kDominantInEstimate = 0.52;
// Cooled vectors of one basin differ in their dominant bits if some entries lie near a half. They
// still share the bits above this share, which is far from any simple fraction.
constexpr double kLargeWhenCooled = 0.29;

/// How far two results may differ and still be the same: as a share of the weight, and as the
/// distance between their sorted unit vectors.
struct Scatter {
  double weight;
  double distance;
};
// Between two searches that end on one instanton of an iterative decoder.
constexpr Scatter kAlikeNoise{.weight = 0.002, .distance = 0.05};
// One computation tree can fit a graph in unrelated places, which gives the same entries again.
constexpr Scatter kEqualNoise{.weight = 1e-4, .distance = 0.01};
// Noise above this share of the largest enters the signature. Entries of such instantons are often
// simple fractions of the largest, so the threshold keeps away from all of those.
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

/// Marks the transmitted bits with more than this share of the largest transmitted entry.
std::vector<std::uint64_t> marks_above(double share, const Graph& graph, Vector entries) {
  for (const int bit : graph.punctured_bits()) entries[bit] = 0;
  const double threshold = share * std::ranges::max(entries);
  std::vector<std::uint64_t> marks(entries.size());
  std::ranges::transform(entries, marks.begin(), [&](double entry) { return entry > threshold; });
  return marks;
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

/// The share of the largest noise above which a bit of the result is dominant.
double dominant_share(const PseudoCodeword& result) {
  // Entries of exactly a half are common, and must not count through rounding or cooling's error.
  constexpr double kVertexError = 1e-6;
  return 0.5 + (result.is_cooled ? kEqualWhenCooled : kVertexError);
}

}  // namespace

std::uint64_t signature_of_estimate(const Graph& graph, const Vector& vector) {
  return set_signature(graph, marks_above(kDominantInEstimate, graph, vector));
}

Candidate::Candidate(const ChannelModel& channel, PseudoCodeword result, double rank_score)
    : found(std::move(result)), score(rank_score) {
  const Graph& graph = channel.graph();
  const Vector vector = found.vector(graph.bits());
  if (!found.is_end_point() && !found.is_cooled) {
    *this = of_estimate(graph, std::move(found), score, signature_of_estimate(graph, vector));
    return;
  }
  const Vector noise = channel.instanton(vector);
  family = family_signature(graph, marks_above(dominant_share(found), graph, noise));
  signature = found.is_cooled ? set_signature(graph, marks_above(kLargeWhenCooled, graph, vector))
                              : full_signature(graph, channel.identity(vector));
}

Candidate Candidate::of_estimate(const Graph& graph, PseudoCodeword result, double rank_score,
                                 std::uint64_t signature) {
  Candidate candidate;
  candidate.signature = candidate.family = signature;
  // Only in a cut code is a family more than a symmetry class.
  if (graph.circulant_size() > 0) {
    const Vector vector = result.vector(graph.bits());
    candidate.family = family_signature(graph, marks_above(kDominantInEstimate, graph, vector));
  }
  candidate.profile = unit_profile(result.values);
  candidate.found = std::move(result);
  candidate.score = rank_score;
  return candidate;
}

Candidate Candidate::of_noise(const Graph& graph, PseudoCodeword result, double rank_score) {
  const std::vector<double> noise = result.vector(graph.bits());
  Candidate candidate;
  candidate.signature = errorfloor::signature(graph, marks_above(kStrongNoise, graph, noise));
  candidate.family = family_signature(graph, marks_above(dominant_share(result), graph, noise));
  candidate.found = std::move(result);
  candidate.score = rank_score;
  candidate.profile = unit_profile(noise);
  return candidate;
}

Candidate Candidate::of_hashes(double weight, bool is_cooled, std::uint64_t signature,
                               std::uint64_t family) {
  Candidate candidate;
  candidate.score = candidate.found.weight = weight;
  candidate.found.is_cooled = is_cooled;
  if (!is_cooled) candidate.found.history = {weight};
  candidate.signature = signature;
  candidate.family = family;
  return candidate;
}

bool Candidate::resembles(const Candidate& other) const {
  const double weight_gap = std::abs(found.weight / other.found.weight - 1);
  if (found.is_cooled || other.found.is_cooled) {
    return (family == other.family || signature == other.signature) &&
           weight_gap < kEqualWhenCooled;
  }
  const bool same_signature = signature == other.signature;
  if (!found.is_end_point()) {
    return same_signature && are_within(kAlikeDistance, profile, other.profile);
  }
  if (profile.empty()) return same_signature && weight_gap < kEqualEntries;
  const Scatter scatter = same_signature ? kAlikeNoise : kEqualNoise;
  return weight_gap < scatter.weight && are_within(scatter.distance, profile, other.profile);
}

}  // namespace errorfloor

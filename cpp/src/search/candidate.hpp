#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "channels/channel_model.hpp"
#include "errorfloor/pseudo_codeword.hpp"

namespace errorfloor {

/// The factor by which a settled descent's estimate usually misses its end point, and the largest
/// factor that is still plausible.
inline constexpr double kUsualError = 1.001;
inline constexpr double kPlausibleError = 1.01;

/// A trial's result with what it takes to rank it, and to know its symmetric images.
struct Candidate {
  Candidate() = default;
  Candidate(const ChannelModel& channel, PseudoCodeword result, double rank_score);
  /// For a descent's result whose `signature_of_estimate` is known already.
  static Candidate of_estimate(const Graph& graph, PseudoCodeword result, double rank_score,
                               std::uint64_t signature);
  /// For an iterative decoder, whose results hold the noise itself and are never quite exact.
  static Candidate of_noise(const Graph& graph, PseudoCodeword result, double rank_score);
  /// Only what `resembles` needs of a result whose hashes are known already.
  static Candidate of_hashes(double weight, bool is_cooled, std::uint64_t signature,
                             std::uint64_t family);

  /// For two finished results: they are images of each other. For two unfinished ones:
  /// they are so alike that finishing both would be a waste.
  [[nodiscard]] bool resembles(const Candidate& other) const;
  [[nodiscard]] bool is_near_best() const { return score <= kPlausibleError * best_score_then; }

  PseudoCodeword found;
  /// What it is ranked by: its weight, or a finer measure where weights are whole numbers.
  double score = 0;
  /// A hash that symmetric images share: of all entries for a vertex, and of the larger otherwise.
  std::uint64_t signature = 0;
  /// The same hash of the dominant bits alone, which are those above half of the largest noise.
  std::uint64_t family = 0;
  /// The lowest score of the search when this one earned its place.
  double best_score_then = std::numeric_limits<double>::infinity();
  std::vector<float> profile;  // The entries of the unit vector, largest first.
};

/// The signature that the candidate of a descent's result will have.
std::uint64_t signature_of_estimate(const Graph& graph, const Vector& vector);

}  // namespace errorfloor

#pragma once

#include <cstdint>

#include "errorfloor/pseudo_codeword.hpp"
#include "search/channel_model.hpp"

namespace errorfloor {

/// A trial's result with what it takes to rank it, and to know its symmetric images.
struct Candidate {
  Candidate() = default;
  Candidate(const ChannelModel& channel, PseudoCodeword result, double rank_score);
  /// For an iterative decoder, whose results hold the noise itself and are never quite exact.
  static Candidate of_noise(const Graph& graph, PseudoCodeword result, double rank_score);

  /// For two finished results: they are images of each other. For two unfinished ones:
  /// they are so alike that finishing both would be a waste.
  [[nodiscard]] bool resembles(const Candidate& other) const;

  PseudoCodeword found;
  double score = 0;
  /// Of all entries for a vertex, and of the larger ones otherwise.
  std::uint64_t signature = 0;
  /// Of the dominant bits.
  std::uint64_t family = 0;
  std::vector<float> profile;  // The entries of the unit vector, largest first.
};

}  // namespace errorfloor

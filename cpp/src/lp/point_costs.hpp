#pragma once

#include <span>
#include <vector>

// How the improvements of LP decoding rank bits, and compare points by their exact costs.

namespace errorfloor {

std::vector<int> fractional_bits_nearest_half_first(std::span<const double> point);

/// A lower bound on how much more the point costs than the codeword. It is exact for two codewords.
double extra_cost(std::span<const double> costs, std::span<const double> point,
                  std::span<const double> codeword);

/// Of two codewords that tie the heavier one wins, so the zero word loses.
bool is_better(std::span<const double> costs, std::span<const double> codeword,
               std::span<const double> rival);

}  // namespace errorfloor

#pragma once

#include <limits>
#include <vector>

namespace errorfloor {

/// One entry per bit: a pseudo-codeword, noise or LLRs.
using Vector = std::vector<double>;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

}  // namespace errorfloor

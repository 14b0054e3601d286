#pragma once

#include <span>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// Throws std::invalid_argument if the bits that a frame's infinite LLRs fix, and those that follow
/// from them check by check, violate a check.
void require_consistent_fixed_bits(const Graph& graph, std::span<const double> llrs);

}  // namespace errorfloor

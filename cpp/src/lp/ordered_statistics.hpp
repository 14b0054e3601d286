#pragma once

#include <optional>
#include <span>
#include <vector>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// Rounds a point to a cheap codeword, by changing the bits that it and the costs are least sure
/// of. Bits of infinite cost stay as they are, and if no codeword fits those, there is no result.
std::optional<std::vector<double>> codeword_near(const Graph& graph, std::span<const double> costs,
                                                 std::span<const double> point, const Stop& stop);

}  // namespace errorfloor

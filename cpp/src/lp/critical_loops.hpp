#pragma once

#include <span>
#include <vector>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// The bits of the loops that add most to the loop series at a fractional point, the critical one
/// first. Chertkov and Chernyak show that a simple loop adds the product of its triads. A triad is
/// the correlation, under a check's belief, of the two bits by which the loop passes that check.
///
/// At a vertex many triads are exactly 1, so a loop is also marked down for the size of its costs,
/// which erasing it would throw away.
std::vector<std::vector<int>> critical_loops(const Graph& graph, std::span<const double> costs,
                                             std::span<const double> point, int most_loops,
                                             const Stop& stop);

}  // namespace errorfloor

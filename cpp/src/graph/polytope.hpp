#pragma once

#include <vector>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// Stretches a non-zero vector of the cone until it meets the far boundary of the polytope.
void stretch_to_polytope(const Graph& graph, std::vector<double>& vector);

/// Sets entries within rounding error of 0 or 1 to exactly that.
void snap_to_bounds(std::vector<double>& point);

}  // namespace errorfloor

#pragma once

#include "errorfloor/graph.hpp"
#include "search/vertex_solver.hpp"

namespace errorfloor {

/// A vector of the cone near the given non-negative one, found without a solver.
Vector move_into_cone(const Graph& graph, Vector vector);

}  // namespace errorfloor

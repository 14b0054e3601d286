#pragma once

#include "errorfloor/graph.hpp"
#include "graph/vector.hpp"

namespace errorfloor {

/// A vector of the cone near the given non-negative one, found without a solver.
Vector move_into_cone(const Graph& graph, Vector vector);

/// The same as run files of version 1 define it, for a run that ended before its first end point.
/// Such a file stores only the start, so this must never change.
Vector move_into_cone_as_in_version_1(const Graph& graph, Vector vector);

}  // namespace errorfloor

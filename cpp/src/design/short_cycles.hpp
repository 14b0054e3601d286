#pragma once

#include <span>

#include "design/edge.hpp"

namespace errorfloor {

/// The length of the shortest cycle through any of the edges, or `limit` if none is shorter. No
/// cycle meets one of the `excluded` bits.
int shortest_cycle_through(const Graph& graph, std::span<const Edge> edges, int limit,
                           std::span<const int> excluded, const Stop& stop);

}  // namespace errorfloor

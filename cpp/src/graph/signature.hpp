#pragma once

#include <cstdint>
#include <vector>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// A hash of a labelling of the bits that no symmetry of the graph changes. It comes from a few
/// rounds of colour refinement, so it nearly always tells apart labellings that none relates.
std::uint64_t signature(const Graph& graph, std::vector<std::uint64_t> labels);

}  // namespace errorfloor

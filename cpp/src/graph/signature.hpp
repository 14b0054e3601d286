#pragma once

#include <cstdint>
#include <vector>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// A hash of a labelling of the bits that no symmetry of the graph changes. It comes from a few
/// rounds of colour refinement, so it nearly always tells apart labellings that none relates.
/// Pickled results hold these hashes, so they must never change.
std::uint64_t signature(const Graph& graph, std::vector<std::uint64_t> labels);

/// The same for a set of bits, marked with 1. A DVB code is quasi-cyclic but for one edge that its
/// accumulator lacks, and here the cyclic shifts of a set count as its images all the same.
std::uint64_t set_signature(const Graph& graph, std::vector<std::uint64_t> marks);

/// The same, but in a graph that was cut from circulants all cyclic shifts of the set share it that
/// leave equally many checks unsatisfied.
std::uint64_t family_signature(const Graph& graph, std::vector<std::uint64_t> marks);

}  // namespace errorfloor

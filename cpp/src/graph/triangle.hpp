#pragma once

#include <vector>

#include "errorfloor/graph.hpp"
#include "graph/bit_matrix.hpp"

namespace errorfloor {

/// Most of a sparse matrix can be put in triangular form by reordering alone. Only the few checks
/// that do not fit need dense elimination.
struct Triangle {
  struct Pivot {
    int check;
    int bit;
  };
  std::vector<Pivot> pivots;  // No pivot's bit occurs in a later pivot's check.
  std::vector<int> deferred_checks;
};

Triangle triangulate(const Graph& graph, const Stop& stop);

/// For each bit that is no pivot, the deferred checks that change when it flips and the pivots
/// follow. The rows of the pivots are zero.
BitMatrix effects_on_deferred_checks(const Graph& graph, const Triangle& triangle,
                                     const Stop& stop);

}  // namespace errorfloor

#pragma once

#include <vector>

#include "errorfloor/iterative_decoder.hpp"
#include "iterative/sweep_call.hpp"

namespace errorfloor {

/// The checks in the order of their turns, as the kernels take them.
struct CheckOrder {
  CheckOrder(const Graph& graph, const IterativeOptions& options);

  std::vector<int> edge_bits;
  std::vector<DegreeRun> runs;
  std::size_t largest_degree = 1;
};

/// Enough sweeps over the checks that polling a Stop after them costs little.
inline int sweeps_between_stops(const Graph& graph) {
  constexpr int kVisitsBetweenStops = 200'000;  // To an edge or a bit.
  return 1 + kVisitsBetweenStops / (graph.edges() + graph.bits());
}

/// Throws std::invalid_argument unless the options' `layer_order` suits so many checks.
void require_order_of_layers(const IterativeOptions& options, int checks);

}  // namespace errorfloor

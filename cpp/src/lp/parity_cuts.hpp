#pragma once

#include <span>
#include <vector>

#include "errorfloor/graph.hpp"
#include "lp/rows.hpp"

namespace errorfloor {

/// A check allows only points with  Σ_S x - Σ_rest x <= |S| - 1  for each odd subset S of its bits.
/// Adds the one such inequality that `point` can violate, if it does, in time linear in the degree.
bool add_violated_cut(std::span<const int> bits, std::span<const double> point, Rows& cuts,
                      double least_violation = kViolation);

/// The same for every check of the graph.
Rows violated_cuts(const Graph& graph, std::span<const double> point);

}  // namespace errorfloor

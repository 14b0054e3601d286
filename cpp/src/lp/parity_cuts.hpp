#pragma once

#include <span>
#include <vector>

#include "errorfloor/graph.hpp"
#include "lp/rows.hpp"

namespace errorfloor {

/// A check allows only points with  Σ_S x - Σ_rest x <= |S| - 1  for each odd subset S of its bits.
/// Adds the one such inequality that `point` can violate, if it does, in time linear in the degree.
bool add_violated_cut(std::span<const int> bits, std::span<const double> point, Rows& cuts);

/// The same for every check of the graph.
Rows violated_cuts(const Graph& graph, std::span<const double> point);

/// Stretches a non-zero vector of the cone until it meets the far boundary of the polytope.
void stretch_to_polytope(const Graph& graph, std::vector<double>& vector);

/// Sets entries within rounding error of 0 or 1 to exactly that.
void snap_to_bounds(std::vector<double>& point);

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "errorfloor/export.h"
#include "errorfloor/graph.hpp"

namespace errorfloor {

/// What a trial of a search ended on.
struct PseudoCodeword {
  std::int64_t trial = 0;
  /// On the search's channel. It is an estimate until the vector has been finished.
  double weight = 0;
  /// The support in ascending order, and its entries.
  std::vector<int> bits;
  std::vector<double> values;
  /// The weight after each LP step. Empty unless the search has reached its end point here.
  std::vector<double> history;
  /// A vertex was out of reach, so the descent was cooled until it settled. The vector is in the
  /// cone and its weight is exact, but it is no end point.
  bool is_cooled = false;
  /// It is cooled, and the search had yet to try for a vertex.
  bool awaits_vertex = false;

  [[nodiscard]] bool is_end_point() const { return !history.empty(); }
  /// One entry for each of the code's `length` bits.
  [[nodiscard]] ERRORFLOOR_API std::vector<double> vector(int length) const;
  ERRORFLOOR_API static PseudoCodeword of(std::span<const double> vector, double weight);
};

/// Integers that satisfy every inequality of the cone exactly. For a vector that is in the cone up
/// to rounding they are proportional to it, to about ten digits; any other is lifted into the cone.
ERRORFLOOR_API std::vector<std::int64_t> cone_certificate(const Graph& graph,
                                                          std::span<const double> vector);

}  // namespace errorfloor

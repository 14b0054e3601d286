#pragma once

#include <span>
#include <vector>

#include "graph/vector.hpp"

namespace errorfloor {

/// A cut must be violated by this much. It is above the solver's feasibility tolerance, so that no
/// row it has accepted is added again.
inline constexpr double kViolation = 2e-9;
/// Rounds of cutting never come near this. It turns a numerical cycle into an error.
inline constexpr int kMostRounds = 10'000;

/// Linear constraints in compressed rows, gathered so that the solver gets them in one call.
struct Rows {
  std::vector<int> starts{0};
  std::vector<int> columns;
  std::vector<double> coefficients;
  std::vector<double> lower;
  std::vector<double> upper;

  void add_term(int column, double coefficient) {
    columns.push_back(column);
    coefficients.push_back(coefficient);
  }
  /// Ends the row formed by the terms added since the last one.
  void close_row(double low, double high) {
    starts.push_back(static_cast<int>(columns.size()));
    lower.push_back(low);
    upper.push_back(high);
  }
  /// How far the point stays below the row's upper bound.
  [[nodiscard]] double slack(int row, std::span<const double> point) const {
    double left = upper[row];
    for (int term = starts[row]; term < starts[row + 1]; ++term) {
      left -= coefficients[term] * point[columns[term]];
    }
    return left;
  }
  [[nodiscard]] int size() const { return static_cast<int>(upper.size()); }
  [[nodiscard]] bool empty() const { return upper.empty(); }
};

}  // namespace errorfloor

#pragma once

#include <limits>
#include <vector>

namespace errorfloor {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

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
  [[nodiscard]] int size() const { return static_cast<int>(upper.size()); }
  [[nodiscard]] bool empty() const { return upper.empty(); }
};

}  // namespace errorfloor

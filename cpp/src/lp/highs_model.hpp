#pragma once

#include <memory>
#include <span>
#include <vector>

#include "errorfloor/stop.hpp"
#include "lp/rows.hpp"

namespace errorfloor {

/// One minimisation LP in HiGHS's dual simplex. It uses only the C interface of HiGHS, since the
/// C++ one breaks when the process holds another HiGHS. For one thread at a time.
class HighsModel {
 public:
  HighsModel();

  /// Starts a model with no rows, forgetting all that earlier solves left behind.
  void reset(std::span<const double> costs, std::span<const double> lower,
             std::span<const double> upper);
  void set_costs(std::span<const double> costs);
  void set_column_bounds(int column, double lower, double upper);
  void add_rows(const Rows& rows);
  void delete_rows(const std::vector<bool>& to_delete);
  void use_slack_basis();

  /// True at an optimum, false if infeasible. Throws Stopped or SolverError.
  bool solve(const Stop& stop);

  /// These describe the last optimum.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  [[nodiscard]] const std::vector<double>& row_values() const { return row_values_; }
  [[nodiscard]] const std::vector<double>& row_duals() const { return row_duals_; }
  [[nodiscard]] const std::vector<double>& column_duals() const { return column_duals_; }
  /// The rows that the optimum does not need: those with a zero multiplier.
  [[nodiscard]] std::vector<bool> idle_rows() const;
  [[nodiscard]] int rows() const;
  /// A copy of all rows.
  [[nodiscard]] Rows constraints() const;

 private:
  int run(const Stop& stop);

  std::unique_ptr<void, void (*)(void*)> highs_;
  std::vector<double> values_;
  std::vector<double> column_duals_;
  std::vector<double> row_values_;
  std::vector<double> row_duals_;
};

}  // namespace errorfloor

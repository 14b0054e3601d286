#include "lp/cone_lp.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "errorfloor/solver_error.hpp"

namespace errorfloor {
namespace {

// HiGHS's tolerances are absolute, so the model works with larger numbers than its callers.
constexpr double kSum = 100;
constexpr double kCostScale = 100;
// A bit with half of its check's sum makes a cut tight. One with this share soon may.
constexpr double kNearlyHalf = 0.45;
// A bound for punctured bits. No real code reaches it, but it keeps the LP bounded while cuts are
// still missing.
constexpr double kLargestPunctured = 1e6 * kSum;

}  // namespace

void ConeLp::restrict_to(const StoppingSet& support, std::span<const double> hint) {
  column_of_ = support.equality_classes();
  columns_ = std::ranges::max(column_of_) + 1;
  open_checks_.clear();
  for (int check = 0; check < graph_.checks(); ++check) {
    if (support.degree(check) > 2) open_checks_.push_back(check);
  }
  const std::vector<double> zeros(columns_);
  model_.reset(zeros, zeros, std::vector<double>(columns_, kInfinity));

  Rows rows;
  std::vector<double> transmitted(columns_);
  for (const int bit : graph_.transmitted_bits()) {
    if (column_of_[bit] >= 0) ++transmitted[column_of_[bit]];
  }
  for (int column = 0; column < columns_; ++column) {
    if (transmitted[column] > 0) {
      rows.add_term(column, transmitted[column]);
    } else {
      model_.set_column_bounds(column, 0, kLargestPunctured);
    }
  }
  rows.close_row(kSum, kSum);
  model_.add_rows(rows);
  if (!hint.empty()) model_.add_rows(cuts_above(hint, kNearlyHalf, 0));
}

void ConeLp::drop_idle_cuts() {
  std::vector<bool> idle = model_.idle_rows();
  idle.front() = false;  // The row that fixes the sum must stay.
  model_.use_slack_basis();
  model_.delete_rows(idle);
}

double ConeLp::minimise(std::span<const double> costs, const Stop& stop) {
  std::vector<double> column_costs(columns_);
  for (int bit = 0; bit < graph_.bits(); ++bit) {
    if (column_of_[bit] >= 0) column_costs[column_of_[bit]] += kCostScale * costs[bit];
  }
  model_.set_costs(column_costs);
  point_.assign(graph_.bits(), 0);
  for (int round = 0; round < kMostRounds && model_.solve(stop); ++round) {
    for (int bit = 0; bit < graph_.bits(); ++bit) {
      if (column_of_[bit] >= 0) point_[bit] = std::max(model_.values()[column_of_[bit]], 0.0);
    }
    const Rows cuts = cuts_above(point_, 0.5, kViolation);
    if (cuts.empty()) {
      for (double& entry : point_) entry /= kSum;
      return std::inner_product(point_.begin(), point_.end(), costs.begin(), 0.0);
    }
    model_.add_rows(cuts);
  }
  throw SolverError("HiGHS found no optimum on a section of the cone");
}

Rows ConeLp::cuts_above(std::span<const double> point, double share, double slack) const {
  Rows cuts;
  for (const int check : open_checks_) {
    double sum = 0;
    for (const int bit : graph_.bits_of(check)) sum += point[bit];
    for (const int bit : graph_.bits_of(check)) {
      if (column_of_[bit] >= 0 && point[bit] > share * sum + slack) add_cut(check, bit, cuts);
    }
  }
  return cuts;
}

void ConeLp::add_cut(int check, int heavy_bit, Rows& cuts) const {
  std::map<int, int> coefficients;
  for (const int bit : graph_.bits_of(check)) {
    if (column_of_[bit] >= 0) coefficients[column_of_[bit]] += bit == heavy_bit ? 1 : -1;
  }
  if (coefficients[column_of_[heavy_bit]] <= 0) return;  // An equal bit balances it already.
  for (const auto& [column, coefficient] : coefficients) cuts.add_term(column, coefficient);
  cuts.close_row(-kInfinity, 0);
}

}  // namespace errorfloor

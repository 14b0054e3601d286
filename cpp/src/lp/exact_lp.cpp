#include "lp/exact_lp.hpp"

#include <algorithm>
#include <cmath>

#include "lp/optimum_check.hpp"
#include "lp/refinement.hpp"

namespace errorfloor {
namespace {

// Known bits are often marked with an LLR such as 1e30, beside which HiGHS would not see the
// others. So its costs are capped at this multiple of the size that a tenth of them stay below.
// That is far above the LLRs of channel noise, and leaves the small ones six of the solver's ten
// digits.
constexpr double kCapOverLowCost = 1e4;
constexpr int kCostsPerLowCost = 10;
// Far above the solver's tolerance, so such a cut is surely in the basis.
constexpr double kClearSlack = 1e-4;

/// The largest size of a cost, or the cap if that is less.
double capped_scale(std::span<const double> costs) {
  std::vector<double> sizes;
  sizes.reserve(costs.size());
  for (const double cost : costs) {
    if (cost != 0) sizes.push_back(std::abs(cost));
  }
  if (sizes.empty()) return 1;
  const auto low = sizes.begin() + std::ssize(sizes) / kCostsPerLowCost;
  std::ranges::nth_element(sizes, low);
  return std::min(std::ranges::max(sizes), kCapOverLowCost * *low);
}

}  // namespace

void ExactLp::reset(std::span<const double> costs) {
  costs_.values.assign(costs.size(), 0);
  costs_.is_fixed.assign(costs.size(), false);
  for (std::size_t bit = 0; bit < costs.size(); ++bit) {
    if (std::isinf(costs[bit])) {
      costs_.is_fixed[bit] = true;
    } else {
      costs_.values[bit] = costs[bit];
    }
  }
  costs_.scale = capped_scale(costs_.values);
  capped_.assign(costs.begin(), costs.end());
  for (double& cost : capped_) {
    if (std::isfinite(cost)) cost = std::clamp(cost, -costs_.scale, costs_.scale);
  }
  lp_.reset(capped_);
  has_refined_costs_ = false;
}

void ExactLp::fix(int bit, double value) {
  lp_.model().set_column_bounds(bit, value, value);
  costs_.is_fixed[bit] = true;
}

void ExactLp::release(int bit) {
  lp_.model().set_column_bounds(bit, 0, 1);
  costs_.is_fixed[bit] = false;
}

void ExactLp::drop_slack_cuts() {
  const Rows cuts = lp_.model().constraints();
  std::vector<bool> is_slack(cuts.size());
  for (int row = 0; row < cuts.size(); ++row)
    is_slack[row] = cuts.slack(row, point()) > kClearSlack;
  lp_.model().delete_rows(is_slack);
}

bool ExactLp::solve(const Stop& stop) {
  if (has_refined_costs_) lp_.model().set_costs(solver_costs(capped_));
  if (!lp_.solve(stop)) return false;
  has_refined_costs_ = !is_proved_optimum(lp_, costs_);
  if (has_refined_costs_) refine_optimum(lp_, costs_, stop);
  return true;
}

}  // namespace errorfloor

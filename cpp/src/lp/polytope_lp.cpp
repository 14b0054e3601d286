#include "lp/polytope_lp.hpp"

#include <algorithm>
#include <cmath>

#include "errorfloor/solver_error.hpp"
#include "graph/polytope.hpp"
#include "lp/parity_cuts.hpp"

namespace errorfloor {
namespace {

// Twenty times HiGHS's dual tolerance, so that the solver cannot overlook it.
constexpr double kTieBreak = 2e-6;

}  // namespace

std::vector<double> solver_costs(std::span<const double> costs) {
  double largest = 0;
  for (const double cost : costs) {
    if (std::isfinite(cost)) largest = std::max(largest, std::abs(cost));
  }
  std::vector<double> scaled;
  scaled.reserve(costs.size());
  for (const double cost : costs) {
    const bool counts = std::isfinite(cost) && cost != 0;
    scaled.push_back((counts ? cost / largest * kLargestCost : 0) - kTieBreak);
  }
  return scaled;
}

void PolytopeLp::reset(std::span<const double> costs) {
  std::vector<double> lower;
  std::vector<double> upper;
  for (const double cost : costs) {
    lower.push_back(cost == -kInfinity ? 1 : 0);
    upper.push_back(cost == kInfinity ? 0 : 1);
  }
  const std::vector<double> scaled = solver_costs(costs);
  model_.reset(scaled, lower, upper);
  // The best corner of the cube needs no solver.
  std::vector<double> corner(costs.size());
  for (int bit = 0; bit < graph_.bits(); ++bit) {
    corner[bit] = scaled[bit] < 0 ? upper[bit] : lower[bit];
  }
  model_.add_rows(violated_cuts(graph_, corner));
}

void PolytopeLp::continue_with(std::span<const double> costs, const Rows& cone_cuts) {
  std::vector<bool> to_delete = model_.idle_rows();
  for (int row = 0; row < std::ssize(to_delete); ++row) {
    if (model_.row_values()[row] < 1) to_delete[row] = true;
  }
  // These LPs are so degenerate that the old basis is a worse start than none. It is kept between
  // the rounds of one solve, though.
  model_.use_slack_basis();
  model_.delete_rows(to_delete);
  model_.add_rows(cone_cuts);
  model_.set_costs(solver_costs(costs));
}

bool PolytopeLp::solve(const Stop& stop) {
  for (int round = 0; round < kMostRounds; ++round) {
    if (!model_.solve(stop)) return false;
    point_ = model_.values();
    const Rows cuts = violated_cuts(graph_, point_);
    if (cuts.empty()) {
      snap_to_bounds(point_);
      return true;
    }
    model_.add_rows(cuts);
  }
  throw SolverError("the cutting planes did not settle");
}

}  // namespace errorfloor

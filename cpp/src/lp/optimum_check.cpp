// Weak duality. With any multipliers y >= 0 for the cuts A z <= b, and the reduced costs
// d = c + Aᵀy, a point z costs this much more than the solver's point x:
//
//     c·(z - x) = d·(z - x) + y·(b - A z) - y·(b - A x)
//
// The terms that can be negative add up to at most the duality gap. A codeword has whole entries,
// so if it leaves a bound or a cut that is tight at x, it pays that one's whole multiplier. Where
// the multiplier exceeds the gap, every codeword that could beat x is therefore held to it.
#include "lp/optimum_check.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "graph/stopping_set.hpp"

namespace errorfloor {
namespace {

// Bounds the rounding error of a sum of several thousand terms, as a share of their sizes.
constexpr double kSumError = 1e-12;
// Keeps scaled costs finite. One this large on the wrong side fails the check either way.
constexpr double kLargestScaledCost = 1e30;
// A factor of 1 would do for codewords. The rest is room for fractional points, which can leave a
// bound by less than 1.
constexpr double kMultiplierOverGap = 16;

struct Duality {
  /// Per bit, the least that it costs to move it by 1 away from the point.
  std::vector<double> price;
  double gap = 0;
};

Duality duality_at(const PolytopeLp& lp, const FrameCosts& costs) {
  const std::vector<double>& point = lp.point();
  std::vector<double> reduced(point.size());
  std::vector<double> sizes(point.size());
  for (std::size_t bit = 0; bit < point.size(); ++bit) {
    const double scaled = costs.values[bit] / costs.scale * kLargestCost;
    reduced[bit] = std::clamp(scaled, -kLargestScaledCost, kLargestScaledCost);
    sizes[bit] = std::abs(reduced[bit]);
  }

  Duality duality{.price = std::vector<double>(point.size(), kInfinity)};
  const Rows cuts = lp.model().constraints();
  for (int row = 0; row < cuts.size(); ++row) {
    const double multiplier = -lp.model().row_duals()[row];
    if (multiplier <= 0) continue;
    for (int term = cuts.starts[row]; term < cuts.starts[row + 1]; ++term) {
      reduced[cuts.columns[term]] += multiplier * cuts.coefficients[term];
      sizes[cuts.columns[term]] += multiplier;
    }
    duality.gap += multiplier * std::max(cuts.slack(row, point), 0.0);
  }

  for (std::size_t bit = 0; bit < point.size(); ++bit) {
    if (costs.is_fixed[bit]) continue;
    const double of_rising = point[bit] < 1 ? reduced[bit] : kInfinity;
    const double of_falling = point[bit] > 0 ? -reduced[bit] : kInfinity;
    const double error = kSumError * sizes[bit] + std::numeric_limits<double>::min();
    duality.price[bit] = std::min(of_rising, of_falling) - error;
    duality.gap += std::max(-duality.price[bit], 0.0);
  }
  return duality;
}

/// The bounds and cuts outside the simplex basis have the point as their only common solution.
/// There is one of them per bit, and only they have multipliers.
bool whole_basis_holds(const HighsModel& model, std::span<const double> price, double least) {
  auto held = std::ranges::count_if(model.row_duals(), [&](double dual) { return -dual > least; });
  for (std::size_t bit = 0; bit < price.size(); ++bit) {
    if (model.column_duals()[bit] != 0 && price[bit] > least) ++held;
  }
  return held == std::ssize(price);
}

/// Two codewords differ on a stopping set, so there is no rival if the loose bits contain none.
bool held_bits_fix_the_codeword(const Graph& graph, std::span<const double> price, double least) {
  std::vector<bool> loose(price.size());
  for (std::size_t bit = 0; bit < price.size(); ++bit) loose[bit] = price[bit] <= least;
  return StoppingSet(graph, std::move(loose)).empty();
}

/// Hard decisions give costs that are whole multiples of the smallest, and many exact ties. A
/// codeword that beat the point would have to do so by a whole step, which the gap rules out.
bool only_ties_remain(const FrameCosts& costs, std::span<const double> point, double least) {
  double step = kInfinity;
  for (const double cost : costs.values) {
    if (cost != 0) step = std::min(step, std::abs(cost));
  }
  if (step / costs.scale * kLargestCost <= least) return false;
  double steps = 0;
  for (std::size_t bit = 0; bit < point.size(); ++bit) {
    const double cost = costs.values[bit];
    if (std::abs(cost) > costs.scale || std::fmod(cost, step) != 0) return false;
    steps += cost / step * point[bit];
  }
  return steps <= kSumError;  // The zero word does not beat it.
}

}  // namespace

bool is_proved_optimum(const PolytopeLp& lp, const FrameCosts& costs) {
  const auto [price, gap] = duality_at(lp, costs);
  if (gap == 0) return true;
  if (std::ranges::max(lp.point()) == 0) return false;
  const double least = kMultiplierOverGap * gap;
  return whole_basis_holds(lp.model(), price, least) ||
         (lp.graph().is_codeword(lp.point()) &&
          held_bits_fix_the_codeword(lp.graph(), price, least)) ||
         only_ties_remain(costs, lp.point(), least);
}

}  // namespace errorfloor

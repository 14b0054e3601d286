// Iterative refinement of the dual solution. The costs are held as  c = d - Aᵀy  in exact integers,
// where y are the multipliers of the cuts and d the reduced costs. The point is optimal if no entry
// of y or d has the wrong sign for it. Each round magnifies both until the worst wrong entry is
// plain to HiGHS, caps the entries that have become huge, solves, and adds the correction to y.
// One round gains about ten digits, and skips the orders of magnitude in which nothing is wrong.
#include "lp/refinement.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "errorfloor/solver_error.hpp"
#include "lp/wide_integer.hpp"

namespace errorfloor {
namespace {

// All costs are whole multiples of some power of two, the grain, so codewords that do not tie
// differ by a grain or more. Each cost is lowered by 2^-40 grains, which over any number of bits
// stays far below one grain. It decides exact ties and nothing else.
constexpr int kGrainOverTieBreakBits = 40;
// The tie-break is 2^48 in the integers, so that cutting off their fractions cannot matter.
constexpr int kTieBreakBits = 48;
// The worst wrong entry is magnified to about 2^-3, a million times HiGHS's tolerance.
constexpr int kWorstEntryBits = -3;
// Far enough above that for a capped bound or cut to stay tight, and small enough that sums of
// capped entries round by much less than the tolerance.
constexpr double kLargestEntry = 0x1p15;
// The whole range of doubles takes about a hundred. It turns a numerical cycle into an error.
constexpr int kMostRefinements = 1000;

/// The exponent of the largest power of two that divides every cost.
int grain_exponent(std::span<const double> costs) {
  constexpr int kDigits = std::numeric_limits<double>::digits;
  int least = std::numeric_limits<double>::max_exponent;
  for (const double cost : costs) {
    if (cost == 0) continue;
    int exponent = 0;
    const double mantissa = std::ldexp(std::frexp(std::abs(cost), &exponent), kDigits);
    const int zeros = std::countr_zero(static_cast<std::uint64_t>(mantissa));
    least = std::min(least, exponent - kDigits + zeros);
  }
  return least;
}

double magnified(const WideInteger& entry, int shift) {
  return std::clamp(entry.scaled_down(shift), -kLargestEntry, kLargestEntry);
}

class Refinement {
 public:
  Refinement(PolytopeLp& lp, const FrameCosts& costs)
      : lp_(lp), is_fixed_(costs.is_fixed), reduced_(costs.values.size()) {
    const int shift = kTieBreakBits + kGrainOverTieBreakBits - grain_exponent(costs.values);
    for (std::size_t bit = 0; bit < reduced_.size(); ++bit) {
      reduced_[bit].add(costs.values[bit], shift);
      reduced_[bit].add(-1, kTieBreakBits);
    }
    int exponent = 0;
    const double mantissa = std::frexp(costs.scale, &exponent);
    add_solver_multipliers(mantissa / kLargestCost, shift + exponent);
  }

  void run(const Stop& stop) {
    for (int round = 0; round < kMostRefinements; ++round) {
      const int worst = bits_of_worst_entry();
      // The duality gap is at most the worst entry for each bit and each term of a cut.
      const auto terms = static_cast<int>(std::bit_width(reduced_.size() + cuts_.columns.size()));
      if (worst + 1 + terms < kTieBreakBits) return;
      solve_magnified(worst - kWorstEntryBits, stop);
    }
    throw SolverError("the refinement of an LP's optimum did not settle");
  }

 private:
  [[nodiscard]] int bits_of_worst_entry() const {
    const std::vector<double>& point = lp_.point();
    int worst = 0;
    for (std::size_t bit = 0; bit < point.size(); ++bit) {
      const bool could_gain = reduced_[bit].sign() > 0 ? point[bit] > 0 : point[bit] < 1;
      if (could_gain && !is_fixed_[bit]) worst = std::max(worst, reduced_[bit].bit_length());
    }
    for (int row = 0; row < cuts_.size(); ++row) {
      const bool is_tight = cuts_.upper[row] - lp_.model().row_values()[row] < kViolation;
      if (multipliers_[row].sign() < 0 || !is_tight) {
        worst = std::max(worst, multipliers_[row].bit_length());
      }
    }
    return worst;
  }

  void solve_magnified(int shift, const Stop& stop) {
    std::vector<double> costs(reduced_.size());
    for (std::size_t bit = 0; bit < costs.size(); ++bit) {
      if (!is_fixed_[bit]) costs[bit] = magnified(reduced_[bit], shift);
    }
    // The solver finds the visible part of each multiplier anew, so that part leaves y.
    for (int row = 0; row < cuts_.size(); ++row) {
      const double visible = magnified(multipliers_[row], shift);
      for (int term = cuts_.starts[row]; term < cuts_.starts[row + 1]; ++term) {
        costs[cuts_.columns[term]] -= visible * cuts_.coefficients[term];
      }
      add_to_multiplier(row, -visible, shift);
    }
    lp_.model().set_costs(costs);
    if (!lp_.solve(stop)) throw SolverError("HiGHS lost the feasible points of an LP");
    add_solver_multipliers(1, shift);
  }

  void add_solver_multipliers(double factor, int shift) {
    if (lp_.model().rows() != cuts_.size()) cuts_ = lp_.model().constraints();
    multipliers_.resize(cuts_.size());
    for (int row = 0; row < cuts_.size(); ++row) {
      add_to_multiplier(row, -factor * lp_.model().row_duals()[row], shift);
    }
  }

  /// The coefficients are 1 or -1, so the products are exact.
  void add_to_multiplier(int row, double change, int shift) {
    if (change == 0) return;
    multipliers_[row].add(change, shift);
    for (int term = cuts_.starts[row]; term < cuts_.starts[row + 1]; ++term) {
      reduced_[cuts_.columns[term]].add(change * cuts_.coefficients[term], shift);
    }
  }

  PolytopeLp& lp_;
  const std::vector<bool>& is_fixed_;
  Rows cuts_;
  std::vector<WideInteger> reduced_;
  std::vector<WideInteger> multipliers_;
};

}  // namespace

void refine_optimum(PolytopeLp& lp, const FrameCosts& costs, const Stop& stop) {
  Refinement(lp, costs).run(stop);
}

}  // namespace errorfloor

#include "lp/branch_and_cut.hpp"

#include <algorithm>
#include <utility>

#include "lp/improvements.hpp"
#include "lp/ordered_statistics.hpp"
#include "lp/point_costs.hpp"

namespace errorfloor {
namespace {

// The cuts of the root help every node, so it gets more rounds of them.
constexpr int kRoundsAtRoot = 20;
constexpr int kRoundsBelowRoot = 3;
// A sum of checks is a dense row, which slows the solver by more than a shallow cut gains.
constexpr double kLeastViolation = 0.45;

class BranchAndCut {
 public:
  BranchAndCut(ExactLp& lp, std::span<const double> costs, int most_nodes, const Stop& stop)
      : lp_(lp), costs_(costs), nodes_left_(most_nodes), stop_(stop) {}

  /// Whether no codeword that fits the fixed bits can beat `best` any more.
  bool settle(int rounds) {
    --nodes_left_;
    if (is_closed()) return true;
    if (const auto codeword = codeword_near(lp_.graph(), costs_, lp_.point(), stop_)) {
      offer(*codeword);
    }
    // Rounding only fails if no codeword at all fits the infinite costs.
    if (best.empty() || is_closed()) return true;
    for (int round = 0; round < rounds; ++round) {
      const Rows cuts = cuts_from_sums_of_checks(lp_.graph(), lp_.point(), stop_, kLeastViolation);
      if (cuts.empty()) break;
      lp_.drop_slack_cuts();
      lp_.add_cuts(cuts);
      if (!lp_.solve(stop_) || is_closed()) return true;
    }
    const int bit = branching_bit();
    const double likelier = best[bit];
    return settle_with(bit, likelier) && settle_with(bit, 1 - likelier);
  }

  std::vector<double> best;

 private:
  /// Both branches should raise the cost, so this favours a bit that is near a half, and whose LLR
  /// speaks strongly for its value in the best codeword. That is twice as fast as nearness alone.
  [[nodiscard]] int branching_bit() const {
    const std::vector<double>& point = lp_.point();
    return std::ranges::max(fractional_bits_nearest_half_first(point), {}, [&](int bit) {
      return point[bit] * (1 - point[bit]) * costs_[bit] * (1 - 2 * best[bit]);
    });
  }

  bool settle_with(int bit, double value) {
    if (nodes_left_ <= 0) return false;
    lp_.fix(bit, value);
    const bool is_settled = !lp_.solve(stop_) || settle(kRoundsBelowRoot);
    lp_.release(bit);
    return is_settled;
  }

  /// Whether the LP's optimum is a codeword, or costs more than the best one.
  bool is_closed() {
    if (lp_.graph().is_codeword(lp_.point())) {
      offer(lp_.point());
      return true;
    }
    return !best.empty() && extra_cost(lp_.costs(), lp_.point(), best) > 0;
  }

  void offer(const std::vector<double>& codeword) {
    if (best.empty() || is_better(lp_.costs(), codeword, best)) best = codeword;
  }

  ExactLp& lp_;
  std::span<const double> costs_;
  int nodes_left_;
  const Stop& stop_;
};

}  // namespace

bool branch_and_cut(ExactLp& lp, std::span<const double> costs, int most_nodes, LpResult& result,
                    const Stop& stop) {
  BranchAndCut search(lp, costs, most_nodes, stop);
  result.ml_certificate = search.settle(kRoundsAtRoot);
  result.is_codeword = true;
  result.x = std::move(search.best);
  return !result.x.empty();
}

}  // namespace errorfloor

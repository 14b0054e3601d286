#include "search/working_set_lp.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "graph/polytope.hpp"
#include "search/pseudo_codeword_search.hpp"

namespace errorfloor {
namespace {

// Raising every LLR by this much equals shortening the noise by this fraction. So an end point is
// proved to decode correctly at 0.9995 times its instanton.
constexpr double kAllowance = 5e-4;
// The certifier aims this share of the allowance below the costs, which leaves the rest for a
// proof.
constexpr double kMarginShare = 0.7;
// A cost up to the solver's feasibility tolerance is a tie with the zero word.
constexpr double kZeroCost = 1e-9;
// The vertex whose instanton is being decoded costs -ε, so one below this is a different vertex.
constexpr double kClearFailure = -1.001 * kEpsilon;
// Each round doubles the certifier's iterations. After this many, all bits join the working set.
constexpr int kRoundsBeforeAllBits = 5;
constexpr int kFirstIterations = 1000;
// Reading a verdict costs a pass over the edges, which is small beside this many iterations.
constexpr int kIterationsBetweenVerdicts = 50;
// No one damping suits all codes, so each of the four lanes tries another.
constexpr std::array kDampings{0.0F, 0.0005F, 0.002F, 0.01F};
// Effort is counted in the certifier's visits to an edge, of about 3 ns each. A pivot is
// charged this many for each bit that the LP works on.
constexpr double kEffortPerPivotAndBit = 40;
// About six seconds for one vertex.
constexpr double kMostEffort = 2e9;

}  // namespace

WorkingSetLp::WorkingSetLp(const Graph& graph, const ConeLayout& layout, const Polished& start)
    : graph_(graph), layout_(layout), lp_(graph), certifier_(layout, simd::kNarrow) {
  for (int lane = 0; lane < certifier_.lanes(); ++lane) {
    certifier_.set_multipliers(lane, start.multipliers);
    certifier_.set_damping(lane, kDampings.at(lane));
    certifier_.set_margin(lane, static_cast<float>(kAllowance * kMarginShare));
  }
  work_on(start.point, start.visited);
}

void WorkingSetLp::work_on(const Vector& near, std::vector<bool> bits) {
  for (int bit = 0; bit < graph_.bits(); ++bit) bits[bit] = bits[bit] || near[bit] > 0;
  StoppingSet support(graph_, bits);
  if (support.empty()) support = StoppingSet::largest(graph_);
  support_ = static_cast<double>(std::ranges::count(support.members(), true));
  complete_ = support_ == layout_.slots();
  working_set_ = std::move(bits);
  lp_.restrict_to(support, near);
}

std::optional<Vector> WorkingSetLp::decode(std::span<const double> llr, const Stop& stop) {
  if (!std::exchange(is_first_, false)) return failing_vertex(llr, stop);
  minimise(llr, stop);
  return vertex();
}

std::optional<Vector> WorkingSetLp::failing_vertex(std::span<const double> llr, const Stop& stop) {
  for (int round = 0;; ++round) {
    const double cost = minimise(llr, stop);
    const bool fails = cost <= kZeroCost;
    // A vertex that is clearly below zero is a good step, whether or not it is the best.
    if (complete_ || cost < kClearFailure ||
        proves_success(llr, fails ? kAllowance : 0, kFirstIterations << round, stop)) {
      return fails ? std::optional(vertex()) : std::nullopt;
    }
    std::vector<bool> bits = working_set_;
    if (round + 1 == kRoundsBeforeAllBits) bits.assign(bits.size(), true);
    for (int lane = 0; lane < certifier_.lanes(); ++lane) certifier_.mark_support(lane, bits);
    if (bits != working_set_) work_on(Vector(lp_.point()), std::move(bits));
  }
}

double WorkingSetLp::minimise(std::span<const double> llr, const Stop& stop) {
  // HiGHS asks once per pivot.
  const Stop metered([&] {
    spend(kEffortPerPivotAndBit * support_);
    return stop.requested();
  });
  return lp_.minimise(llr, metered);
}

void WorkingSetLp::spend(double effort) {
  spent_ += effort;
  if (spent_ > kMostEffort) throw OutOfEffort();
}

bool WorkingSetLp::proves_success(std::span<const double> llr, double allowance, int iterations,
                                  const Stop& stop) {
  Vector costs(llr.begin(), llr.end());
  for (double& cost : costs) cost += allowance;
  for (int lane = 0; lane < certifier_.lanes(); ++lane) certifier_.set_costs(lane, costs, 1);
  for (int done = 0; done < iterations; done += kIterationsBetweenVerdicts) {
    spend(static_cast<double>(kIterationsBetweenVerdicts) * layout_.edges());
    certifier_.run(kIterationsBetweenVerdicts, stop);
    for (int lane = 0; lane < certifier_.lanes(); ++lane) {
      if (certifier_.verdict(lane) != Verdict::open) {
        return certifier_.verdict(lane) == Verdict::succeeds;
      }
    }
  }
  return false;
}

Vector WorkingSetLp::vertex() const {
  Vector vertex = lp_.point();
  stretch_to_polytope(graph_, vertex);
  return vertex;
}

}  // namespace errorfloor

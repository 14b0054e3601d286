#include "search/priced_cone.hpp"

#include <algorithm>
#include <array>

#include "lp/parity_cuts.hpp"

namespace errorfloor {
namespace {

// Raising every LLR by this much equals shortening the noise by this fraction. So an end point is
// proved to decode correctly at 0.9995 times its instanton.
constexpr double kAllowance = 5e-4;
constexpr double kZeroCost = 1e-9;
constexpr int kRoundsBeforeAllBits = 5;
constexpr int kFirstIterations = 1000;
constexpr int kIterationsPerLook = 50;
// No one value suits all codes, and the lanes are there anyway.
constexpr std::array kDampings{0.0F, 0.0005F, 0.002F, 0.01F};
// Effort is counted in the judge's visits to an edge, of about 3 ns each.
constexpr double kEffortPerPivotAndBit = 40;
constexpr double kMostEffort = 2e9;

}  // namespace

PricedCone::PricedCone(const Graph& graph, const ConeLayout& layout, const Polished& start)
    : graph_(graph), layout_(layout), lp_(graph), judge_(layout, simd::kNarrow) {
  for (int lane = 0; lane < judge_.lanes(); ++lane) {
    judge_.set_multipliers(lane, start.multipliers);
    judge_.set_damping(lane, kDampings.at(lane));
    judge_.set_margin(lane, static_cast<float>(kAllowance * 0.7));
  }
  work_on(start.point, start.visited);
}

void PricedCone::work_on(const Vector& near, std::vector<bool> bits) {
  for (int bit = 0; bit < graph_.bits(); ++bit) bits[bit] = bits[bit] || near[bit] > 0;
  StoppingSet support(graph_, bits);
  if (support.empty()) support = StoppingSet::largest(graph_);
  support_ = static_cast<double>(std::ranges::count(support.members(), true));
  complete_ = support_ == layout_.slots();
  working_set_ = std::move(bits);
  lp_.restrict_to(support, near);
}

Vector PricedCone::local_vertex(std::span<const double> llr, const Stop& stop) {
  minimise(llr, stop);
  return vertex();
}

std::optional<Vector> PricedCone::failing_vertex(std::span<const double> llr, const Stop& stop) {
  for (int round = 0;; ++round) {
    const double cost = minimise(llr, stop);
    const bool fails = cost <= kZeroCost;
    // A vertex that is clearly below zero is a good step, whether or not it is the best.
    if (complete_ || cost < -1.001 * kOvershoot ||
        proves_success(llr, fails ? kAllowance : 0, kFirstIterations << round, stop)) {
      return fails ? std::optional(vertex()) : std::nullopt;
    }
    std::vector<bool> bits = working_set_;
    if (round + 1 == kRoundsBeforeAllBits) bits.assign(bits.size(), true);
    for (int lane = 0; lane < judge_.lanes(); ++lane) judge_.mark_support(lane, bits);
    if (bits != working_set_) work_on(Vector(lp_.point()), std::move(bits));
  }
}

double PricedCone::minimise(std::span<const double> llr, const Stop& stop) {
  // HiGHS asks once per pivot.
  const Stop metered([&] {
    spend(kEffortPerPivotAndBit * support_);
    return stop.requested();
  });
  return lp_.minimise(llr, metered);
}

void PricedCone::spend(double effort) {
  spent_ += effort;
  if (spent_ > kMostEffort) throw OutOfEffort();
}

bool PricedCone::proves_success(std::span<const double> llr, double allowance, int iterations,
                                const Stop& stop) {
  Vector costs(llr.begin(), llr.end());
  for (double& cost : costs) cost += allowance;
  for (int lane = 0; lane < judge_.lanes(); ++lane) judge_.set_costs(lane, costs, 1);
  for (int done = 0; done < iterations; done += kIterationsPerLook) {
    spend(static_cast<double>(kIterationsPerLook) * layout_.edges());
    judge_.run(kIterationsPerLook, stop);
    for (int lane = 0; lane < judge_.lanes(); ++lane) {
      if (judge_.verdict(lane) != Verdict::open) {
        return judge_.verdict(lane) == Verdict::succeeds;
      }
    }
  }
  return false;
}

Vector PricedCone::vertex() const {
  Vector vertex = lp_.point();
  stretch_to_polytope(graph_, vertex);
  return vertex;
}

}  // namespace errorfloor

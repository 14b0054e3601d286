#include "search/recipe.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <span>

#include "search/channels.hpp"

namespace errorfloor {
namespace {

constexpr int kHotIterations = 250;
constexpr std::array kHotTaus{0.015F, 0.02F, 0.03F, 0.03F, 0.04F, 0.05F, 0.07F, 0.1F};
constexpr std::array<Phase, 3> kCooling{{{50, 0.016F}, {50, 0.006F}, {50, 0.002F}}};
// On a long code a pseudo-codeword has a tail of thousands of tiny entries. A descent leaves out
// those far below τ, which makes its weight too low and its rank among the others wrong.
constexpr std::array<Phase, 4> kDeeperCooling{
    {{100, 7e-4F}, {100, 2.5e-4F}, {100, 1e-4F}, {100, 4e-5F}}};
// A phase that raises the typical weight by less than this is not needed. The Lagrangian's
// correction makes up for most of what is left.
constexpr double kSettledRise = 1.01;
// From this depth on the tail also decides which basins are low, so half of the trials start cool.
constexpr int kDepthForCoolStarts = 2;
constexpr float kCoolStart = 0.25F;

constexpr double kDenseShare = 0.25;
constexpr double kByDegreeShare = 0.2;
constexpr int kMostImpulses = 6;
constexpr double kCappedShare = 0.6;

int draw_below(int limit, Random& random) { return static_cast<int>(random.uniform() * limit); }

/// Draws a degree first, and then one of its bits. A few bits of low degree can be the weakest
/// place of a long code, and an even draw would hardly ever start there.
int draw_slot_by_degree(const ConeView& cone, Random& random) {
  const int run = draw_below(cone.bit_run_count, random);
  int slot = draw_below(cone.bit_runs[run].count, random);
  for (int earlier = 0; earlier < run; ++earlier) slot += cone.bit_runs[earlier].count;
  return slot;
}

/// Dense noise slides into the broad basins. A few impulses grow into whatever lies next to them,
/// which reaches the narrow ones.
Vector draw_start(const Graph& graph, const ConeLayout& layout, Random& random) {
  Vector start(graph.bits());
  const double kind = random.uniform();
  if (kind < kDenseShare) {
    for (double& entry : start) entry = std::max(random.uniform(-1, 1), 0.0);
  }
  const ConeView cone = layout.view();
  const bool by_degree = kind > 1 - kByDegreeShare && cone.bit_run_count > 1;
  for (int impulses = 1 + draw_below(kMostImpulses, random); impulses > 0;) {
    const int slot = by_degree ? draw_slot_by_degree(cone, random) : draw_below(cone.slots, random);
    const int bit = layout.bit_at(slot);
    if (graph.is_punctured(bit)) continue;
    start[bit] = random.uniform(0.5, 1);
    --impulses;
  }
  return start;
}

/// The pilot's descents, all alive at once so that they can be cooled phase by phase.
class PilotDescents {
 public:
  PilotDescents(const Graph& graph, const ConeLayout& layout, const Stop& stop)
      // On a long code the pilot must not eat up a short time limit.
      : awgn_(graph), count_(graph.edges() < 50'000 ? 32 : 8) {
    for (int trial = 0; trial < count_; ++trial) {
      if (trial % lanes_ == 0) descents_.emplace_back(graph, layout, simd::active_kernels());
      Random random(0, trial - count_);
      start_random_recipe(descents_.back(), trial % lanes_, graph, layout, {}, random);
    }
    for (Descent& descent : descents_) anneal(descent, 0, stop);
  }

  /// Runs the phase, and returns the median of the factors by which it raised the weights.
  double cool(const Phase& phase, const Stop& stop) {
    Vector rises = weights();
    for (Descent& descent : descents_) descent.cool(phase, stop);
    std::ranges::transform(weights(), rises, rises.begin(), [](double after, double before) {
      return after > 0 && before > 0 ? after / before : 1;
    });
    std::ranges::sort(rises);
    return rises[rises.size() / 2];
  }

  double lowest_estimate() {
    for (Descent& descent : descents_) descent.conclude();
    const Vector raw = weights();
    double lowest = awgn_.graph().bits();
    for (int trial = 0; trial < count_; ++trial) {
      const double correction = descents_[trial / lanes_].weight_correction(trial % lanes_);
      if (std::isfinite(correction)) lowest = std::min(lowest, raw[trial] * correction);
    }
    return lowest;
  }

 private:
  [[nodiscard]] Vector weights() const {
    Vector all(count_);
    for (int trial = 0; trial < count_; ++trial) {
      all[trial] = awgn_.weight(descents_[trial / lanes_].point(trial % lanes_));
    }
    return all;
  }

  GaussianChannel awgn_;
  int count_;
  int lanes_ = simd::active_kernels().lanes;
  std::vector<Descent> descents_;
};

}  // namespace

Pilot run_pilot(const Graph& graph, const ConeLayout& layout, const Stop& stop) {
  PilotDescents descents(graph, layout, stop);
  Pilot pilot{.weight = descents.lowest_estimate()};
  for (const Phase& phase : kDeeperCooling) {
    if (descents.cool(phase, stop) <= kSettledRise) break;
    pilot = {.weight = descents.lowest_estimate(), .depth = pilot.depth + 1};
  }
  return pilot;
}

void start_random_recipe(Descent& descent, int lane, const Graph& graph, const ConeLayout& layout,
                         const Pilot& pilot, Random& random) {
  descent.start(lane, draw_start(graph, layout, random));
  float tau = kHotTaus.at(draw_below(kHotTaus.size(), random));
  if (pilot.depth >= kDepthForCoolStarts && random.uniform() < 0.5) tau *= kCoolStart;
  // Codewords and stopping sets are flat, with entries of 1 / sqrt(weight), and have small basins.
  const bool capped = pilot.weight > 0 && random.uniform() < kCappedShare;
  const double cap = capped ? random.uniform(0.85, 1.45) / std::sqrt(pilot.weight) : kNoCap;
  descent.set_step(lane, tau, static_cast<float>(cap));
}

void anneal(Descent& descent, int depth, const Stop& stop) {
  descent.run(kHotIterations, stop);
  for (const Phase& phase : kCooling) descent.cool(phase, stop);
  for (const Phase& phase : std::span(kDeeperCooling).first(depth)) descent.cool(phase, stop);
}

}  // namespace errorfloor

#include "descent/recipe.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace errorfloor {
namespace {

// While it is hot, a descent hops between basins. The best τ for that differs from code to code, so
// each trial draws one.
constexpr int kHotIterations = 250;
constexpr std::array kHotTaus{0.015F, 0.02F, 0.03F, 0.03F, 0.04F, 0.05F, 0.07F, 0.1F};
// Then τ falls to about a third in each phase, until the weight is good enough to rank the trial.
constexpr std::array<Phase, 3> kCooling{{{50, 0.016F}, {50, 0.006F}, {50, 0.002F}}};
// From this depth on the tail also decides which basins are low, so half of the trials start cool.
constexpr int kDepthForCoolStarts = 2;
// Their τ is this share of the one drawn.
constexpr float kCoolStart = 0.25F;

// The shares of the trials that start from dense noise, and that draw their bits by degree. The
// rest start from impulses on evenly drawn bits. See draw_start for what each kind finds.
constexpr double kDenseShare = 0.25;
constexpr double kByDegreeShare = 0.2;
// Far fewer bits than a low pseudo-codeword has, so that they only choose where it grows.
constexpr int kMostImpulses = 6;
// Codewords and stopping sets are flat, with entries of 1 / sqrt(weight), and have small basins. So
// this share of the trials has its entries capped, at a random multiple of that height.
constexpr double kCappedShare = 0.6;
constexpr double kLowestCap = 0.85;
constexpr double kHighestCap = 1.45;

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

}  // namespace

void start_random_recipe(Descent& descent, int lane, const Graph& graph, const ConeLayout& layout,
                         const Pilot& pilot, Random& random) {
  descent.start(lane, draw_start(graph, layout, random));
  float tau = kHotTaus.at(draw_below(kHotTaus.size(), random));
  if (pilot.depth >= kDepthForCoolStarts && random.uniform() < 0.5) tau *= kCoolStart;
  const bool capped = pilot.weight > 0 && random.uniform() < kCappedShare;
  const double cap =
      capped ? random.uniform(kLowestCap, kHighestCap) / std::sqrt(pilot.weight) : kNoCap;
  descent.set_step(lane, tau, static_cast<float>(cap));
}

void anneal(Descent& descent, int depth, const Stop& stop) {
  descent.run(kHotIterations, stop);
  for (const Phase& phase : kCooling) descent.cool(phase, stop);
  for (const Phase& phase : std::span(kDeeperCooling).first(depth)) descent.cool(phase, stop);
}

}  // namespace errorfloor

#include "search/recipe.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace errorfloor {
namespace {

struct Phase {
  int iterations;
  float tau;
};

constexpr int kHotIterations = 250;
constexpr std::array<Phase, 3> kCooling{{{50, 0.016F}, {50, 0.006F}, {50, 0.002F}}};
constexpr std::array kHotTaus{0.015F, 0.02F, 0.03F, 0.03F, 0.04F, 0.05F, 0.07F, 0.1F};
constexpr double kDenseShare = 0.25;
constexpr int kMostImpulses = 6;
constexpr double kCappedShare = 0.6;

int draw_below(int limit, Random& random) { return static_cast<int>(random.uniform() * limit); }

/// Dense noise slides into the broad basins. A few impulses grow into whatever lies next to them,
/// which reaches the narrow ones.
Vector draw_start(const Graph& graph, const ConeLayout& layout, Random& random) {
  Vector start(graph.bits());
  if (random.uniform() < kDenseShare) {
    for (double& entry : start) entry = std::max(random.uniform(-1, 1), 0.0);
  }
  for (int impulses = 1 + draw_below(kMostImpulses, random); impulses > 0;) {
    const int bit = layout.bit_at(draw_below(layout.slots(), random));
    if (graph.is_punctured(bit)) continue;
    start[bit] = random.uniform(0.5, 1);
    --impulses;
  }
  return start;
}

}  // namespace

void start_random_recipe(Descent& descent, int lane, const Graph& graph, const ConeLayout& layout,
                         double pilot_weight, Random& random) {
  descent.start(lane, draw_start(graph, layout, random));
  const float tau = kHotTaus.at(draw_below(kHotTaus.size(), random));
  // Codewords and stopping sets are flat, with entries of 1 / sqrt(weight), and have small basins.
  const bool capped = pilot_weight > 0 && random.uniform() < kCappedShare;
  const double cap = capped ? random.uniform(0.85, 1.45) / std::sqrt(pilot_weight) : kNoCap;
  descent.set_step(lane, tau, static_cast<float>(cap));
}

void anneal(Descent& descent, const Stop& stop) {
  descent.run(kHotIterations, stop);
  for (const Phase& phase : kCooling) descent.cool(phase.tau, phase.iterations, stop);
  descent.conclude();
}

}  // namespace errorfloor

#include "descent/pilot.hpp"

#include <algorithm>
#include <cmath>

#include "channels/gaussian_channel.hpp"
#include "descent/recipe.hpp"

namespace errorfloor {
namespace {

// A phase that raises the typical weight by less than this is not needed. The Lagrangian's
// correction makes up for most of what is left.
constexpr double kSettledRise = 1.01;

/// On a code with many edges there are fewer, so that the pilot does not eat up a short time limit.
int pilot_trials(const Graph& graph) {
  constexpr int kManyEdges = 50'000;
  return graph.edges() < kManyEdges ? 32 : 8;
}

/// The pilot's descents, all alive at once so that they can be cooled phase by phase.
class PilotDescents {
 public:
  PilotDescents(const Graph& graph, const ConeLayout& layout, const Stop& stop)
      : awgn_(graph), count_(pilot_trials(graph)) {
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

}  // namespace errorfloor

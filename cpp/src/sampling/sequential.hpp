#pragma once

#include <vector>

#include "sampling/mixture.hpp"
#include "sampling/verdicts.hpp"

namespace errorfloor {

struct SequentialOptions {
  /// The failing frames that it carries along.
  int population = 0;
  /// The steps in which the mixture's strength goes down to 0.
  int levels = 0;
  /// How often each frame is moved at each level.
  int moves = 0;
};

struct SequentialRun {
  /// Its exponential estimates the error rate, with a bias that falls as one over the population.
  double log_rate = 0;
  /// Failing frames as the channel itself makes them. None, if too few failed at the start.
  std::vector<float> frames;
};

/// Sequential Monte Carlo, from the mixture's failures to the channel's.
///
/// Each level weakens the mixture a little, copies each frame in proportion to its likelihood
/// ratio, and moves the copies at random among the frames that fail. The mean ratios multiply to
/// the error rate. The moves reach failures that the mixture itself would hardly ever draw.
SequentialRun run_sequential(const Mixture& mixture, const Verdicts& verdicts,
                             const SequentialOptions& options, Random& random, const Stop& stop);

}  // namespace errorfloor

#pragma once

#include "errorfloor/iterative_decoder.hpp"
#include "iterative/probe.hpp"

namespace errorfloor {

/// One run of the gradient search. The coolings are shares of the noise's length, per step.
struct Walk {
  /// Noise that fails: the start, and then the shortest seen to fail firmly.
  Noise best;
  Random random;
  Cooling shrinkage;
  Cooling jitter;
};

/// Shrinks and shakes the noise, and follows the gradient of the lowest posterior back to where
/// that is zero. Each walk has a vector lane, and its result does not depend on the others.
/// The posteriors are those of `guide`, and `probe` says what fails.
void walk_down(const IterativeDecoder& guide, Probe& probe, std::span<Walk> walks, int steps,
               const Stop& stop);

}  // namespace errorfloor

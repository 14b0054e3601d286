#pragma once

#include "iterative/probe.hpp"

namespace errorfloor {

/// An evolution strategy that needs only verdicts. Each generation is a cloud around the noise,
/// whose `spread` is a share of its length; the noise turns towards the members that fail, and its
/// length keeps those a little under half. Returns failing noise no longer than `start`.
Noise evolve(Probe& probe, const Noise& start, Random& random, Cooling spread, int generations);

}  // namespace errorfloor

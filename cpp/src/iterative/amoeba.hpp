#pragma once

#include "iterative/probe.hpp"

namespace errorfloor {

/// The instanton-amoeba method of Stepanov, Chernyak, Chertkov and Vasić: Nelder-Mead over the
/// direction of the noise, on the length at which decoding first fails. The first simplex has edges
/// of `size` times the length of `start`, which must fail. Returns failing noise no longer than it.
Noise amoeba(Probe& probe, const Noise& start, double size, int rays);

}  // namespace errorfloor

#pragma once

#include "lp/cone_view.hpp"

namespace errorfloor {

struct VerdictCall {
  ConeView cone;
  ConeState state;
  const float* costs;   // Per slot.
  const float* margin;  // Per lane: how far below the costs the method aims, so that it gets there.
  const float* damping;
  int iterations;
  float* slack;        // Out: the least cost_i - load_i.
  float* lifted_cost;  // Out: the cost of the lifted point, plus a bound on the rounding error.
};

}  // namespace errorfloor

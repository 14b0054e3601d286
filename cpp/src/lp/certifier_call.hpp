#pragma once

#include "lp/cone_view.hpp"

namespace errorfloor {

struct CertifierCall {
  ConeView cone;
  ConeState state;
  const float* costs;   // Per slot.
  const float* margin;  // Per lane: the loads aim this far below the costs, to get under them.
  const float* damping;
  int iterations;
  float* slack;        // Out: the least cost_i - load_i.
  float* lifted_cost;  // Out: the cost of the lifted point, plus a bound on the rounding error.
};

}  // namespace errorfloor

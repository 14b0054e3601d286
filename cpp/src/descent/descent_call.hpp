#pragma once

#include "lp/cone_view.hpp"

namespace errorfloor {

/// Per-lane arrays are aligned rows of a LaneArray.
struct DescentCall {
  ConeView cone;
  ConeState state;
  const float* tau;
  const float* cap;
  const float* rescale;  // Applied to the multipliers first; they are proportional to τ.
  float* sum;            // Σω and Σω² as stored, before normalising: read, then updated.
  float* square_sum;
  float* load_dot_point;  // Out, unless null: load·ω at the end, which spoils the state.
  int iterations;
};

}  // namespace errorfloor

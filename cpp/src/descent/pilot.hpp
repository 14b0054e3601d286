#pragma once

#include "errorfloor/stop.hpp"
#include "lp/cone_layout.hpp"

namespace errorfloor {

/// What a few descents, the same for every seed, have shown about a code.
struct Pilot {
  /// A low AWGN weight, which scales the caps. 0 rules out caps.
  double weight = 0;
  /// How many further cooling phases a descent needs before its estimate is good.
  int depth = 0;
};

Pilot run_pilot(const Graph& graph, const ConeLayout& layout, const Stop& stop);

}  // namespace errorfloor

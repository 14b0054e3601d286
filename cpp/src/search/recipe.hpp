#pragma once

#include "search/descent.hpp"
#include "search/random.hpp"

namespace errorfloor {

/// What a few descents, the same for every seed, have shown about a code.
struct Pilot {
  /// A low AWGN weight, which scales the caps. 0 rules out caps.
  double weight = 0;
  /// How many further cooling phases a descent needs before its estimate is good.
  int depth = 0;
};

Pilot run_pilot(const Graph& graph, const ConeLayout& layout, const Stop& stop);

/// Starts a lane on a random recipe for the hot phase: its start, step size and cap. No one recipe
/// wins on every code, so each trial draws its own.
void start_random_recipe(Descent& descent, int lane, const Graph& graph, const ConeLayout& layout,
                         const Pilot& pilot, Random& random);

/// Runs the hot phase of all lanes, then cools them down until they settle.
void anneal(Descent& descent, int depth, const Stop& stop);

}  // namespace errorfloor

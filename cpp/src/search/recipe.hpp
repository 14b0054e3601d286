#pragma once

#include "search/descent.hpp"
#include "search/random.hpp"

namespace errorfloor {

/// Starts a lane on a random recipe for the hot phase: its start, step size and cap. No one recipe
/// wins on every code, so each trial draws its own. A `pilot_weight` of 0 rules out caps.
void start_random_recipe(Descent& descent, int lane, const Graph& graph, const ConeLayout& layout,
                         double pilot_weight, Random& random);

/// Runs the hot phase of all lanes, then cools them down until they settle.
void anneal(Descent& descent, const Stop& stop);

}  // namespace errorfloor

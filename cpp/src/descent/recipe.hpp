#pragma once

#include <array>

#include "descent/descent.hpp"
#include "descent/pilot.hpp"
#include "random/random.hpp"

namespace errorfloor {

/// On a long code a pseudo-codeword has a tail of thousands of tiny entries. A descent leaves out
/// those far below τ, which makes its weight too low and its rank among the others wrong.
inline constexpr std::array<Phase, 4> kDeeperCooling{
    {{100, 7e-4F}, {100, 2.5e-4F}, {100, 1e-4F}, {100, 4e-5F}}};

/// Starts a lane on a random recipe for the hot phase: its start, step size and cap. No one recipe
/// wins on every code, so each trial draws its own.
void start_random_recipe(Descent& descent, int lane, const Graph& graph, const ConeLayout& layout,
                         const Pilot& pilot, Random& random);

/// Runs the hot phase of all lanes, then cools them down until they settle. That takes the first
/// `depth` phases of kDeeperCooling.
void anneal(Descent& descent, int depth, const Stop& stop);

}  // namespace errorfloor

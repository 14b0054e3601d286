#pragma once

#include "lp/frame_costs.hpp"
#include "lp/polytope_lp.hpp"

namespace errorfloor {

/// Takes an LP that was solved in floating point on to the optimum for its true costs. Among points
/// that tie exactly it prefers the one with the largest sum. It changes the costs of the model.
/// Throws Stopped or SolverError.
void refine_optimum(PolytopeLp& lp, const FrameCosts& costs, const Stop& stop);

}  // namespace errorfloor

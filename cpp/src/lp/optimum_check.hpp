#pragma once

#include "lp/frame_costs.hpp"
#include "lp/polytope_lp.hpp"

namespace errorfloor {

/// Whether the multipliers of the solved LP prove, for the true costs and with rounding allowed
/// for, that no codeword costs less than its point. If the point is the zero word, they must prove
/// that every other point of the polytope costs more. False where the solver lacked the digits.
bool is_proved_optimum(const PolytopeLp& lp, const FrameCosts& costs);

}  // namespace errorfloor

#pragma once

#include "lp/frame_costs.hpp"
#include "lp/polytope_lp.hpp"

namespace errorfloor {

/// Whether the multipliers of the solved LP prove, for the true costs and with rounding allowed
/// for, that every codeword other than its point costs more. For the zero word they must prove the
/// same of every point of the polytope. False at a tie, or where the solver lacked the digits.
bool is_proved_optimum(const PolytopeLp& lp, const FrameCosts& costs);

}  // namespace errorfloor

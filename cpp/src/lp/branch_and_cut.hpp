#pragma once

#include <span>

#include "errorfloor/lp_decoder.hpp"
#include "lp/exact_lp.hpp"

namespace errorfloor {

/// Goes on from a solved LP, which was reset to these costs, to a maximum-likelihood codeword. If
/// that takes more than `most_nodes` nodes, `result` gets the best one found and no certificate.
/// False if no codeword fits the infinite costs.
bool branch_and_cut(ExactLp& lp, std::span<const double> costs, int most_nodes, LpResult& result,
                    const Stop& stop);

}  // namespace errorfloor

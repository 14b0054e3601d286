#pragma once

#include "errorfloor/lp_decoder.hpp"
#include "lp/exact_lp.hpp"

// Both improvements go on from a solved LP whose optimum may be fractional.

namespace errorfloor {

/// Tries the facets x_i = 0 and x_i = 1 of the most fractional bits, and puts the best codeword
/// found in `result`, with the certificate if some bit's two facets rule out a better one.
void guess_facets(ExactLp& lp, int most_bits, LpResult& result, const Stop& stop);

/// Tightens the LP with cuts from sums of checks until its optimum is a codeword, no cut is found
/// or the rounds are spent.
void add_redundant_checks(ExactLp& lp, int most_rounds, const Stop& stop);

/// Throws std::invalid_argument if the dense matrix that redundant checks need is too large.
void require_room_for_elimination(const Graph& graph);

}  // namespace errorfloor

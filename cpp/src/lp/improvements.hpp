#pragma once

#include "errorfloor/lp_decoder.hpp"
#include "lp/exact_lp.hpp"

// The improvements go on from a solved LP whose optimum may be fractional.

namespace errorfloor {

/// Tries the facets x_i = 0 and x_i = 1 of the most fractional bits, and puts the best codeword
/// found in `result`, with the certificate if some bit's two facets rule out a better one.
void guess_facets(ExactLp& lp, int most_bits, LpResult& result, const Stop& stop);

/// The inequalities that a fractional point violates, among those of some sums of checks.
Rows cuts_from_sums_of_checks(const Graph& graph, std::span<const double> point, const Stop& stop,
                              double least_violation = kViolation);

/// Tightens the LP with cuts from sums of checks until its optimum is a codeword, no cut is found
/// or the rounds are spent.
void add_redundant_checks(ExactLp& lp, int most_rounds, const Stop& stop);

/// Erases the costs on each of the critical loops of `result` in turn, and solves again. The first
/// codeword replaces `result`.
void erase_loops(ExactLp& lp, std::span<const double> costs, int most_loops, LpResult& result,
                 const Stop& stop);

/// Throws std::invalid_argument if the dense matrix that sums of checks need is too large.
void require_room_for_elimination(const Graph& graph);

}  // namespace errorfloor

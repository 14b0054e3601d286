#include "lp/improvements.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "graph/bit_matrix.hpp"
#include "lp/critical_loops.hpp"
#include "lp/parity_cuts.hpp"
#include "lp/point_costs.hpp"

namespace errorfloor {
namespace {

// Half a gigabyte, at one bit each.
constexpr double kMostMatrixEntries = 4e9;

/// A check with a single fractional bit is always violated, so elimination aims for such checks.
BitMatrix eliminate_fractional_bits(const Graph& graph, std::span<const double> point,
                                    const Stop& stop) {
  BitMatrix matrix(graph.checks(), graph.bits());
  for (int check = 0; check < graph.checks(); ++check) {
    for (const int bit : graph.bits_of(check)) matrix.flip(check, bit);
  }
  std::vector<int> unused(graph.checks());
  std::iota(unused.begin(), unused.end(), 0);
  for (const int bit : fractional_bits_nearest_half_first(point)) {
    stop.throw_if_requested();
    const auto pivot = std::ranges::find_if(unused, [&](int row) { return matrix.at(row, bit); });
    if (pivot == unused.end()) continue;
    for (int row = 0; row < graph.checks(); ++row) {
      if (row != *pivot && matrix.at(row, bit)) matrix.add_row(*pivot, row);
    }
    unused.erase(pivot);
  }
  return matrix;
}

}  // namespace

void guess_facets(ExactLp& lp, int most_bits, LpResult& result, const Stop& stop) {
  std::vector<int> bits = fractional_bits_nearest_half_first(lp.point());
  if (std::ssize(bits) > most_bits) bits.resize(most_bits);
  for (const int bit : bits) {
    std::vector<std::vector<double>> fractional_optima;
    for (const double value : {0.0, 1.0}) {
      lp.fix(bit, value);
      if (!lp.solve(stop)) continue;
      if (!lp.graph().is_codeword(lp.point())) {
        fractional_optima.push_back(lp.point());
      } else if (!result.is_codeword || is_better(lp.costs(), lp.point(), result.x)) {
        result.x = lp.point();
        result.is_codeword = true;
      }
    }
    lp.release(bit);
    // Every codeword lies on one of the two facets, and costs at least that facet's optimum.
    const auto costs_more = [&](const std::vector<double>& optimum) {
      return extra_cost(lp.costs(), optimum, result.x) > 0;
    };
    result.ml_certificate =
        result.is_codeword && std::ranges::all_of(fractional_optima, costs_more);
    if (result.ml_certificate) return;
  }
}

Rows cuts_from_sums_of_checks(const Graph& graph, std::span<const double> point, const Stop& stop,
                              double least_violation) {
  const BitMatrix sums = eliminate_fractional_bits(graph, point, stop);
  Rows cuts;
  for (int row = 0; row < graph.checks(); ++row) {
    add_violated_cut(sums.ones_of(row), point, cuts, least_violation);
  }
  return cuts;
}

void add_redundant_checks(ExactLp& lp, int most_rounds, const Stop& stop) {
  for (int round = 0; round < most_rounds && !lp.graph().is_codeword(lp.point()); ++round) {
    const Rows cuts = cuts_from_sums_of_checks(lp.graph(), lp.point(), stop);
    if (cuts.empty()) return;
    lp.add_cuts(cuts);
    if (!lp.solve(stop)) return;  // Only infinite LLRs can rule out every codeword.
  }
}

void erase_loops(ExactLp& lp, std::span<const double> costs, int most_loops, LpResult& result,
                 const Stop& stop) {
  for (const std::vector<int>& loop :
       critical_loops(lp.graph(), costs, result.x, most_loops, stop)) {
    std::vector<double> weakened(costs.begin(), costs.end());
    for (const int bit : loop) weakened[bit] = 0;
    lp.reset(weakened);
    if (!lp.solve(stop) || !lp.graph().is_codeword(lp.point())) continue;
    result.x = lp.point();
    result.is_codeword = true;
    return;
  }
}

void require_room_for_elimination(const Graph& graph) {
  if (static_cast<double>(graph.checks()) * graph.bits() > kMostMatrixEntries) {
    throw std::invalid_argument(
        "sums of checks need a dense copy of the matrix, and this one has over 4e9 entries");
  }
}

}  // namespace errorfloor

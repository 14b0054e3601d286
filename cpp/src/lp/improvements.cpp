#include "lp/improvements.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "graph/bit_matrix.hpp"
#include "lp/parity_cuts.hpp"
#include "lp/wide_integer.hpp"

namespace errorfloor {
namespace {

// Half a gigabyte, at one bit each.
constexpr double kMostMatrixEntries = 4e9;
// The error allowed for in a fractional entry: ten times the solver's feasibility tolerance.
constexpr double kEntryError = 1e-8;

std::vector<int> fractional_bits_nearest_half_first(std::span<const double> point) {
  std::vector<int> bits;
  for (int bit = 0; bit < std::ssize(point); ++bit) {
    if (point[bit] > 0 && point[bit] < 1) bits.push_back(bit);
  }
  std::ranges::stable_sort(bits, {}, [&](int bit) { return std::abs(point[bit] - 0.5); });
  return bits;
}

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

/// A lower bound on how much more the point costs than the codeword. It is exact for two codewords.
double extra_cost(std::span<const double> costs, std::span<const double> point,
                  std::span<const double> codeword) {
  std::vector<double> terms;
  for (std::size_t bit = 0; bit < costs.size(); ++bit) {
    if (point[bit] == codeword[bit]) continue;
    terms.push_back(costs[bit] * (point[bit] - codeword[bit]));
    if (point[bit] > 0 && point[bit] < 1) terms.push_back(-kEntryError * std::abs(costs[bit]));
  }
  return exact_sum(terms);
}

/// Of two codewords that tie the heavier one wins, so the zero word loses.
bool is_better(std::span<const double> costs, std::span<const double> codeword,
               std::span<const double> rival) {
  const double extra = extra_cost(costs, codeword, rival);
  return extra != 0 ? extra < 0 : std::ranges::count(codeword, 1) > std::ranges::count(rival, 1);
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

void add_redundant_checks(ExactLp& lp, int most_rounds, const Stop& stop) {
  const Graph& graph = lp.graph();
  std::vector<int> bits;
  for (int round = 0; round < most_rounds && !graph.is_codeword(lp.point()); ++round) {
    const BitMatrix sums = eliminate_fractional_bits(graph, lp.point(), stop);
    Rows cuts;
    for (int row = 0; row < graph.checks(); ++row) {
      bits.clear();
      for (int bit = sums.next_one(row); bit >= 0; bit = sums.next_one(row, bit + 1)) {
        bits.push_back(bit);
      }
      add_violated_cut(bits, lp.point(), cuts);
    }
    if (cuts.empty()) return;
    lp.add_cuts(cuts);
    if (!lp.solve(stop)) return;  // Only infinite LLRs can rule out every codeword.
  }
}

void require_room_for_elimination(const Graph& graph) {
  if (static_cast<double>(graph.checks()) * graph.bits() > kMostMatrixEntries) {
    throw std::invalid_argument(
        "redundant checks need a dense copy of the matrix, and this one has over 4e9 entries");
  }
}

}  // namespace errorfloor

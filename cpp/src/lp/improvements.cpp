#include "lp/improvements.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "graph/bit_matrix.hpp"
#include "lp/parity_cuts.hpp"

namespace errorfloor {
namespace {

constexpr double kMostMatrixEntries = 4e9;
constexpr double kCostTolerance = 1e-7;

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

}  // namespace

void guess_facets(PolytopeLp& lp, std::span<const double> costs, int most_bits, LpResult& result,
                  const Stop& stop) {
  std::vector<int> bits = fractional_bits_nearest_half_first(lp.point());
  if (std::ssize(bits) > most_bits) bits.resize(most_bits);
  double best_codeword = kInfinity;
  for (const int bit : bits) {
    double bound = kInfinity;  // Every codeword lies on one of this bit's two facets.
    for (const double value : {0.0, 1.0}) {
      lp.model().set_column_bounds(bit, value, value);
      if (!lp.solve(stop)) continue;
      const double cost = std::inner_product(costs.begin(), costs.end(), lp.point().begin(), 0.0);
      bound = std::min(bound, cost);
      if (cost < best_codeword && lp.graph().is_codeword(lp.point())) {
        best_codeword = cost;
        result.x = lp.point();
      }
    }
    lp.model().set_column_bounds(bit, 0, 1);
    result.ml_certificate = best_codeword < kInfinity && best_codeword <= bound + kCostTolerance;
    if (result.ml_certificate) return;
  }
}

void add_redundant_checks(PolytopeLp& lp, int most_rounds, const Stop& stop) {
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
    lp.model().add_rows(cuts);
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

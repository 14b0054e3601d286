#include "lp/point_costs.hpp"

#include <algorithm>
#include <cmath>

#include "lp/wide_integer.hpp"

namespace errorfloor {
namespace {

// The error allowed for in a fractional entry: ten times the solver's feasibility tolerance.
constexpr double kEntryError = 1e-8;

}  // namespace

std::vector<int> fractional_bits_nearest_half_first(std::span<const double> point) {
  std::vector<int> bits;
  for (int bit = 0; bit < std::ssize(point); ++bit) {
    if (point[bit] > 0 && point[bit] < 1) bits.push_back(bit);
  }
  std::ranges::stable_sort(bits, {}, [&](int bit) { return std::abs(point[bit] - 0.5); });
  return bits;
}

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

bool is_better(std::span<const double> costs, std::span<const double> codeword,
               std::span<const double> rival) {
  const double extra = extra_cost(costs, codeword, rival);
  return extra != 0 ? extra < 0 : std::ranges::count(codeword, 1) > std::ranges::count(rival, 1);
}

}  // namespace errorfloor

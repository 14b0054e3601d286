#include "lp/ordered_statistics.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/column_basis.hpp"

namespace errorfloor {
namespace {

// So many of the least sure bits that are no pivots get a try at being flipped.
constexpr std::size_t kFlipsToTry = 128;

std::vector<int> least_sure_first(std::span<const double> costs, std::span<const double> point) {
  std::vector<int> bits;
  for (int bit = 0; bit < std::ssize(costs); ++bit) {
    if (std::isfinite(costs[bit])) bits.push_back(bit);
  }
  std::ranges::stable_sort(bits, {}, [&](int bit) {
    return std::pair(std::abs(point[bit] - 0.5), costs[bit] * (0.5 - point[bit]));
  });
  return bits;
}

std::vector<int> odd_checks_of(const Graph& graph, std::span<const double> word) {
  std::vector<int> checks;
  for (int check = 0; check < graph.checks(); ++check) {
    const auto is_one = [&](int bit) { return word[bit] != 0; };
    if (std::ranges::count_if(graph.bits_of(check), is_one) % 2 != 0) checks.push_back(check);
  }
  return checks;
}

}  // namespace

std::optional<std::vector<double>> codeword_near(const Graph& graph, std::span<const double> costs,
                                                 std::span<const double> point, const Stop& stop) {
  std::vector<double> word(point.size());
  for (std::size_t bit = 0; bit < word.size(); ++bit) {
    word[bit] = (point[bit] == 0.5 ? costs[bit] <= 0 : point[bit] > 0.5) ? 1 : 0;
  }
  const std::vector<int> odd_checks = odd_checks_of(graph, word);
  ColumnBasis basis(graph);
  std::vector<std::vector<int>> codewords;
  std::size_t dependent = 0;
  for (const int bit : least_sure_first(costs, point)) {
    stop.throw_if_requested();
    const auto sum = basis.add(bit);
    if (!sum) continue;
    if (codewords.size() < kFlipsToTry) codewords.emplace_back(basis.bits_of(*sum)).push_back(bit);
    if (++dependent % kFlipsToTry == 0 && basis.express(odd_checks)) break;
  }
  const auto mending = basis.express(odd_checks);
  if (!mending) return std::nullopt;

  const auto flip = [&](const std::vector<int>& bits) {
    for (const int bit : bits) word[bit] = 1 - word[bit];
  };
  const auto change_of_cost = [&](const std::vector<int>& bits) {
    double change = 0;
    for (const int bit : bits) change += costs[bit] * (1 - 2 * word[bit]);
    return change;
  };
  flip(basis.bits_of(*mending));
  for (std::size_t round = 0; round < codewords.size(); ++round) {
    const auto& best = *std::ranges::min_element(codewords, {}, change_of_cost);
    if (!(change_of_cost(best) < 0)) break;
    flip(best);
  }
  return word;
}

}  // namespace errorfloor

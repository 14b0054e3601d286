#include "search/into_cone.hpp"

#include <algorithm>
#include <numeric>

#include "errorfloor/pseudo_codeword.hpp"
#include "graph/stopping_set.hpp"
#include "lp/parity_cuts.hpp"

namespace errorfloor {
namespace {

constexpr double kEdgeVisits = 5e7;
constexpr int kMostSweeps = 3000;
// Going well past each constraint converges much faster than stopping on it.
constexpr double kOverRelaxation = 1.8;

void project_on_check(const std::vector<int>& bits, Vector& vector) {
  double sum = 0;
  int heaviest = bits.front();
  for (const int bit : bits) {
    sum += vector[bit];
    if (vector[bit] > vector[heaviest]) heaviest = bit;
  }
  const double step =
      kOverRelaxation * (2 * vector[heaviest] - sum) / static_cast<double>(bits.size());
  if (step <= 0) return;
  for (const int bit : bits) vector[bit] += bit == heaviest ? -step : step;
}

}  // namespace

Vector move_into_cone(const Graph& graph, Vector vector) {
  const StoppingSet support = StoppingSet::within_support(graph, vector);
  std::vector<std::vector<int>> checks;
  double edges = 1;
  for (int check = 0; check < graph.checks(); ++check) {
    if (support.degree(check) == 0) continue;
    std::ranges::copy_if(graph.bits_of(check), std::back_inserter(checks.emplace_back()),
                         [&](int bit) { return support.members()[bit]; });
    edges += support.degree(check);
  }
  // The certificate's even lift is costly on a large support, so projections do most of the work.
  for (int sweep = 0; sweep < std::min<double>(kMostSweeps, kEdgeVisits / edges); ++sweep) {
    for (const auto& bits : checks) project_on_check(bits, vector);
  }
  const auto integers = cone_certificate(graph, vector);
  vector.assign(integers.begin(), integers.end());
  stretch_to_polytope(graph, vector);
  return vector;
}

}  // namespace errorfloor

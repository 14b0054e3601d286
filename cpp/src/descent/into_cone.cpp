#include "descent/into_cone.hpp"

#include <algorithm>
#include <numeric>

#include "graph/cone_certificate.hpp"
#include "graph/polytope.hpp"
#include "graph/stopping_set.hpp"

namespace errorfloor {
namespace {

struct Sweeps {
  int most;
  // Limits the sweeps further on a long code, so that they take a fraction of a second.
  double edge_visits;
  // Going well past each constraint converges much faster than stopping on it.
  double over_relaxation;
};

void project_on_check(const std::vector<int>& bits, double over_relaxation, Vector& vector) {
  double sum = 0;
  int heaviest = bits.front();
  for (const int bit : bits) {
    sum += vector[bit];
    if (vector[bit] > vector[heaviest]) heaviest = bit;
  }
  const double step =
      over_relaxation * (2 * vector[heaviest] - sum) / static_cast<double>(bits.size());
  if (step <= 0) return;
  for (const int bit : bits) vector[bit] += bit == heaviest ? -step : step;
}

/// The certificate's even lift is costly on a large support, so projections do most of the work.
Vector sweep_and_lift(const Graph& graph, const StoppingSet& allowed, const Sweeps& sweeps,
                      Vector vector) {
  std::vector<std::vector<int>> checks;
  double edges = 1;
  for (int check = 0; check < graph.checks(); ++check) {
    if (allowed.degree(check) == 0) continue;
    std::ranges::copy_if(graph.bits_of(check), std::back_inserter(checks.emplace_back()),
                         [&](int bit) { return allowed.members()[bit]; });
    edges += allowed.degree(check);
  }
  for (int sweep = 0; sweep < std::min<double>(sweeps.most, sweeps.edge_visits / edges); ++sweep) {
    for (const auto& bits : checks) project_on_check(bits, sweeps.over_relaxation, vector);
  }
  const auto integers = cone_certificate(graph, vector);
  vector.assign(integers.begin(), integers.end());
  stretch_to_polytope(graph, vector);
  return vector;
}

/// Rounding leaves a vector just outside the cone, and a certificate then lifts every entry, which
/// adds up over a long tail. This puts the entries on the certificate's own grid, so it lifts none.
Vector on_certificate_grid(const Graph& graph, Vector vector) {
  const double unit = std::ranges::max(vector) / kLargestInteger;
  const auto integers = cone_certificate(graph, vector);
  // Capping all entries at one height keeps a vector in the cone.
  std::ranges::transform(integers, vector.begin(), [&](std::int64_t integer) {
    return unit * std::min(static_cast<double>(integer), kLargestInteger);
  });
  return vector;
}

}  // namespace

Vector move_into_cone(const Graph& graph, Vector vector) {
  // The support of a descent with a long tail is seldom a stopping set, so any bit may join it.
  constexpr Sweeps kSweeps{.most = 300, .edge_visits = 1.5e7, .over_relaxation = 1.5};
  vector = sweep_and_lift(graph, StoppingSet::largest(graph), kSweeps, std::move(vector));
  return on_certificate_grid(graph, std::move(vector));
}

Vector move_into_cone_as_in_version_1(const Graph& graph, Vector vector) {
  constexpr Sweeps kSweeps{.most = 3000, .edge_visits = 5e7, .over_relaxation = 1.8};
  const StoppingSet support = StoppingSet::within_support(graph, vector);
  return sweep_and_lift(graph, support, kSweeps, std::move(vector));
}

}  // namespace errorfloor

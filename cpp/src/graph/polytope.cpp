#include "graph/polytope.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace errorfloor {
namespace {

// Near 1 the solver's feasibility tolerance decides. Near 0 the limit is tighter, because the tail
// of a pseudo-codeword can hold entries that are really that small.
constexpr double kErrorAtZero = 1e-11;
constexpr double kErrorAtOne = 100 * kErrorAtZero;

}  // namespace

void stretch_to_polytope(const Graph& graph, std::vector<double>& vector) {
  double divisor = std::ranges::max(vector);
  std::vector<double> entries;
  for (int check = 0; check < graph.checks(); ++check) {
    entries.clear();
    for (const int bit : graph.bits_of(check)) {
      if (vector[bit] > 0) entries.push_back(vector[bit]);
    }
    std::ranges::sort(entries, std::greater<>());
    double excess = -std::accumulate(entries.begin(), entries.end(), 0.0);
    for (int size = 1; size <= std::ssize(entries); ++size) {
      excess += 2 * entries[size - 1];
      if (size > 1 && size % 2 == 1) divisor = std::max(divisor, excess / (size - 1));
    }
  }
  for (double& entry : vector) entry /= divisor;
  snap_to_bounds(vector);
}

void snap_to_bounds(std::vector<double>& point) {
  for (double& entry : point) {
    if (entry < kErrorAtZero) entry = 0;
    if (entry > 1 - kErrorAtOne) entry = 1;
  }
}

}  // namespace errorfloor

#include "graph/triangle.hpp"

#include <functional>
#include <queue>
#include <utility>

namespace errorfloor {

Triangle triangulate(const Graph& graph, const Stop& stop) {
  using Entry = std::pair<int, int>;  // Remaining degree and bit; stale entries are skipped.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> sparsest;
  std::vector<int> degree(graph.bits());
  for (int bit = 0; bit < graph.bits(); ++bit) {
    degree[bit] = static_cast<int>(graph.checks_of(bit).size());
    if (degree[bit] > 0) sparsest.emplace(degree[bit], bit);
  }
  Triangle triangle;
  std::vector<bool> placed(graph.checks());
  while (!sparsest.empty()) {
    const auto [queued_degree, bit] = sparsest.top();
    sparsest.pop();
    if (queued_degree != degree[bit]) continue;
    stop.throw_if_requested();
    for (const int check : graph.checks_of(bit)) {
      if (placed[check]) continue;
      placed[check] = true;
      if (degree[bit] == 1) {
        triangle.pivots.push_back({.check = check, .bit = bit});
      } else {
        triangle.deferred_checks.push_back(check);
      }
      for (const int neighbour : graph.bits_of(check)) {
        if (--degree[neighbour] > 0) sparsest.emplace(degree[neighbour], neighbour);
      }
    }
  }
  return triangle;
}

BitMatrix effects_on_deferred_checks(const Graph& graph, const Triangle& triangle,
                                     const Stop& stop) {
  const int deferred = static_cast<int>(triangle.deferred_checks.size());
  BitMatrix effects(graph.bits(), deferred);
  for (int index = 0; index < deferred; ++index) {
    for (const int bit : graph.bits_of(triangle.deferred_checks[index])) effects.flip(bit, index);
  }
  for (const auto& pivot : triangle.pivots) {
    stop.throw_if_requested();
    for (const int bit : graph.bits_of(pivot.check)) {
      if (bit != pivot.bit) effects.add_row(pivot.bit, bit);
    }
    effects.add_row(pivot.bit, pivot.bit);
  }
  return effects;
}

}  // namespace errorfloor

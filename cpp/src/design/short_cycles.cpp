#include "design/short_cycles.hpp"

#include <limits>
#include <vector>

namespace errorfloor {
namespace {

/// Searches breadth first, from an edge's bit to its check.
class CycleSearch {
 public:
  CycleSearch(const Graph& graph, std::span<const int> excluded)
      : graph_(graph), bit_visits_(graph.bits()), check_visits_(graph.checks()) {
    for (const int bit : excluded) bit_visits_.at(bit) = std::numeric_limits<int>::max();
  }

  int shortest(Edge edge, int limit) {
    ++visit_;
    std::vector<int> bits;
    if (is_new(bit_visits_[edge.bit])) bits.push_back(edge.bit);
    for (int length = 4; length < limit && !bits.empty(); length += 2) {
      bits = neighbours_of(bits, edge.check);
      const auto closes = [&](int bit) {
        return std::ranges::binary_search(graph_.checks_of(bit), edge.check);
      };
      if (std::ranges::any_of(bits, closes)) return length;
    }
    return limit;
  }

 private:
  [[nodiscard]] bool is_new(int& last_visit) const {
    if (last_visit >= visit_) return false;
    last_visit = visit_;
    return true;
  }

  std::vector<int> neighbours_of(std::span<const int> bits, int avoided_check) {
    std::vector<int> neighbours;
    for (const int bit : bits) {
      for (const int check : graph_.checks_of(bit)) {
        if (check == avoided_check || !is_new(check_visits_[check])) continue;
        for (const int other : graph_.bits_of(check)) {
          if (is_new(bit_visits_[other])) neighbours.push_back(other);
        }
      }
    }
    return neighbours;
  }

  const Graph& graph_;
  int visit_ = 0;
  std::vector<int> bit_visits_;
  std::vector<int> check_visits_;
};

}  // namespace

int shortest_cycle_through(const Graph& graph, std::span<const Edge> edges, int limit,
                           std::span<const int> excluded, const Stop& stop) {
  require_edges(graph, edges);
  CycleSearch search(graph, excluded);
  for (const Edge edge : edges) {
    stop.throw_if_requested();
    limit = search.shortest(edge, limit);
  }
  return limit;
}

}  // namespace errorfloor

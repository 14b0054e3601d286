#pragma once

#include <algorithm>
#include <span>
#include <stdexcept>

#include "errorfloor/graph.hpp"

namespace errorfloor {

struct Edge {
  int check = 0;
  int bit = 0;
};

/// Throws std::invalid_argument unless the graph has them all.
inline void require_edges(const Graph& graph, std::span<const Edge> edges) {
  for (const auto [check, bit] : edges) {
    if (check < 0 || check >= graph.checks() ||
        !std::ranges::binary_search(graph.bits_of(check), bit)) {
      throw std::invalid_argument("the graph has no such edge");
    }
  }
}

}  // namespace errorfloor

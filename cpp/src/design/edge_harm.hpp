#pragma once

#include <cstdint>
#include <vector>

#include "design/edge.hpp"
#include "enumeration/enumerator.hpp"

namespace errorfloor {

/// Adds up the prices of the small sets that use some edges. A set uses an edge if it holds the
/// edge's bit, and another bit of its check.
///
/// Moving edges makes or breaks only such sets, so this judges a move without listing all others.
class EdgeHarm {
 public:
  /// No two edges may share a bit. The search starts from the first `roots` of them, and a set that
  /// uses k edges counts 1/k from each. So one root of a circulant gives 1/Z of the whole harm.
  EdgeHarm(const Graph& graph, std::span<const Edge> edges, int roots,
           std::span<const int> excluded, bool has_four_cycles);

  /// Lists the codewords up to a weight if there is to be no odd check, or else the leafless sets
  /// up to a size with exactly so many. The prices are by the number of transmitted bits. The sum
  /// is incomplete if it has taken `most_steps`.
  [[nodiscard]] double sum(int size, int odd_checks, std::span<const double> prices,
                           std::int64_t most_steps, const Stop& stop) const;

 private:
  [[nodiscard]] int edges_used_by(std::span<const int> bits) const;

  Graph graph_;
  /// For each bit, the check of its edge, or -1.
  std::vector<int> checks_;
  /// One of each for every root.
  std::vector<Enumerator> words_;
  std::vector<Enumerator> sets_;
};

}  // namespace errorfloor

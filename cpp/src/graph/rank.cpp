// Most of a sparse matrix can be put in triangular form by reordering alone. Only the few checks
// that do not fit need dense elimination.
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "errorfloor/graph.hpp"
#include "graph/bit_matrix.hpp"

namespace errorfloor {
namespace {

struct Triangle {
  struct Pivot {
    int check;
    int bit;
  };
  std::vector<Pivot> pivots;  // No pivot's bit occurs in a later pivot's check.
  std::vector<int> deferred_checks;
};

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

int dense_rank(BitMatrix& matrix, int rows, int columns, const Stop& stop) {
  std::vector<int> row_leading_at(columns, -1);
  int rank = 0;
  for (int row = 0; row < rows && rank < columns; ++row) {
    stop.throw_if_requested();
    int lead = matrix.next_one(row);
    for (; lead >= 0 && row_leading_at[lead] >= 0; lead = matrix.next_one(row, lead)) {
      matrix.add_row(row_leading_at[lead], row);
    }
    if (lead < 0) continue;
    row_leading_at[lead] = row;
    ++rank;
  }
  return rank;
}

}  // namespace

int Graph::rank(const Stop& stop) const {
  const Triangle triangle = triangulate(*this, stop);
  const int deferred = static_cast<int>(triangle.deferred_checks.size());
  BitMatrix transposed(bits(), deferred);
  for (int index = 0; index < deferred; ++index) {
    for (const int bit : bits_of(triangle.deferred_checks[index])) transposed.flip(bit, index);
  }
  for (const auto& pivot : triangle.pivots) {
    stop.throw_if_requested();
    for (const int bit : bits_of(pivot.check)) {
      if (bit != pivot.bit) transposed.add_row(pivot.bit, bit);
    }
    transposed.add_row(pivot.bit, pivot.bit);
  }
  return static_cast<int>(triangle.pivots.size()) + dense_rank(transposed, bits(), deferred, stop);
}

}  // namespace errorfloor

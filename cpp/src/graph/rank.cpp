#include <vector>

#include "errorfloor/graph.hpp"
#include "graph/triangle.hpp"

namespace errorfloor {
namespace {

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
  BitMatrix effects = effects_on_deferred_checks(*this, triangle, stop);
  return static_cast<int>(triangle.pivots.size()) + dense_rank(effects, bits(), deferred, stop);
}

}  // namespace errorfloor

#include "lp/parity_cuts.hpp"

#include <algorithm>
#include <cmath>

namespace errorfloor {

bool add_violated_cut(std::span<const int> bits, std::span<const double> point, Rows& cuts,
                      double least_violation) {
  if (bits.empty()) return false;
  // The inequality says that the point is at least 1 away from S's corner of the unit cube.
  double distance = 0;
  double largest_gap = -1;
  int least_certain = 0;
  int above_half = 0;
  for (const int bit : bits) {
    const double gap = std::min(point[bit], 1 - point[bit]);
    distance += gap;
    above_half += point[bit] > 0.5 ? 1 : 0;
    if (gap > largest_gap) {
      largest_gap = gap;
      least_certain = bit;
    }
  }
  const int toggled = above_half % 2 == 0 ? least_certain : -1;
  if (toggled >= 0) distance += 1 - 2 * largest_gap;
  if (distance >= 1 - least_violation) return false;

  int subset_size = 0;
  for (const int bit : bits) {
    const bool in_subset = (point[bit] > 0.5) != (bit == toggled);
    cuts.add_term(bit, in_subset ? 1 : -1);
    subset_size += in_subset ? 1 : 0;
  }
  cuts.close_row(-kInfinity, subset_size - 1);
  return true;
}

Rows violated_cuts(const Graph& graph, std::span<const double> point) {
  Rows cuts;
  for (int check = 0; check < graph.checks(); ++check) {
    add_violated_cut(graph.bits_of(check), point, cuts);
  }
  return cuts;
}

}  // namespace errorfloor

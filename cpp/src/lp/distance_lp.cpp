#include "lp/distance_lp.hpp"

#include <algorithm>
#include <numeric>

namespace errorfloor {

DistanceLp::DistanceLp(const Graph& graph)
    : graph_(graph), sizes_(graph.bits()), cone_(graph), polytope_(graph) {
  for (const int bit : graph.transmitted_bits()) sizes_[bit] = 1;
  cone_.restrict_to(StoppingSet::largest(graph));
  polytope_.reset(sizes_);
}

double DistanceLp::largest_share(std::span<const int> bits, const Stop& stop) {
  std::vector<double> costs(graph_.bits());
  for (const int bit : bits) costs.at(bit) = -1;
  cone_.drop_idle_cuts();
  return -cone_.minimise(costs, stop);
}

double DistanceLp::least_size_on_parity_facet(int check, std::span<const int> subset,
                                              const Stop& stop) {
  Rows facet;
  for (const int bit : graph_.bits_of(check)) {
    facet.add_term(bit, std::ranges::count(subset, bit) > 0 ? 1 : -1);
  }
  facet.close_row(static_cast<double>(subset.size()) - 1, kInfinity);
  return least_size_on(facet, stop);
}

double DistanceLp::least_size_on_box_facet(int bit, const Stop& stop) {
  Rows facet;
  facet.add_term(bit, 1);
  facet.close_row(1, kInfinity);
  return least_size_on(facet, stop);
}

double DistanceLp::least_size_on(const Rows& facet, const Stop& stop) {
  HighsModel& model = polytope_.model();
  const int facet_row = model.rows();
  model.add_rows(facet);
  if (!polytope_.solve(stop)) {
    polytope_.reset(sizes_);
    return kInfinity;
  }
  // The binding cuts serve the next facet too.
  std::vector<bool> to_delete = model.idle_rows();
  to_delete[facet_row] = true;
  model.delete_rows(to_delete);
  return std::inner_product(sizes_.begin(), sizes_.end(), polytope_.point().begin(), 0.0);
}

}  // namespace errorfloor

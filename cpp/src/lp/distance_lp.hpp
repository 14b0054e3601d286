#pragma once

#include <span>

#include "lp/cone_lp.hpp"
#include "lp/polytope_lp.hpp"

namespace errorfloor {

/// The LPs behind the fractional distances. Each starts from the cuts and the basis of the last.
/// A vector's size is the sum of its transmitted entries.
class DistanceLp {
 public:
  explicit DistanceLp(const Graph& graph);

  /// The largest share of a pseudo-codeword's size that these bits can hold.
  double largest_share(std::span<const int> bits, const Stop& stop);
  /// The least size on the polytope's facet  Σ_subset ω - Σ_rest ω = |subset| - 1,  or infinity.
  double least_size_on_parity_facet(int check, std::span<const int> subset, const Stop& stop);
  /// The same on the facet  ω_bit = 1.
  double least_size_on_box_facet(int bit, const Stop& stop);

 private:
  double least_size_on(const Rows& facet, const Stop& stop);

  Graph graph_;
  std::vector<double> sizes_;
  ConeLp cone_;
  PolytopeLp polytope_;
};

}  // namespace errorfloor

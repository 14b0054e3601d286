#pragma once

#include <span>
#include <vector>

#include "graph/stopping_set.hpp"
#include "lp/highs_model.hpp"

namespace errorfloor {

/// Minimises over the pseudo-codewords on a stopping set whose transmitted entries sum to 1. Bits
/// that must be equal share a column, which leaves few for the support of a low pseudo-codeword.
class ConeLp {
 public:
  explicit ConeLp(Graph graph) : graph_(std::move(graph)) {}

  /// Starts over on another set. The cuts that are nearly tight at `hint`, if given, go in at once.
  void restrict_to(const StoppingSet& support, std::span<const double> hint = {});

  /// The least cost. Cuts and basis are kept from the last call.
  double minimise(std::span<const double> costs, const Stop& stop);
  /// For when the next costs are unlike the last.
  void drop_idle_cuts();
  [[nodiscard]] const std::vector<double>& point() const { return point_; }

 private:
  /// For each check, the cut of each bit that holds more than `share` of its sum plus `slack`.
  [[nodiscard]] Rows cuts_above(std::span<const double> point, double share, double slack) const;
  void add_cut(int check, int heavy_bit, Rows& cuts) const;

  Graph graph_;
  HighsModel model_;
  std::vector<int> column_of_;
  std::vector<int> open_checks_;  // Those that merging has not settled.
  int columns_ = 0;
  std::vector<double> point_;
};

}  // namespace errorfloor

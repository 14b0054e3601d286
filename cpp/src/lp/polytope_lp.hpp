#pragma once

#include <span>
#include <vector>

#include "errorfloor/graph.hpp"
#include "lp/highs_model.hpp"

namespace errorfloor {

/// What `solver_costs` scales the largest cost to. Against HiGHS's dual tolerance of 1e-7, that
/// resolves one part in 1e10 of it.
inline constexpr double kLargestCost = 1e3;

/// Minimises over the fundamental polytope by cutting planes: it starts from the unit cube, and
/// adds each check's violated inequality until none is left. Costs that differ by less than a few
/// billionths of the largest count as equal here; ExactLp tells them apart.
class PolytopeLp {
 public:
  explicit PolytopeLp(Graph graph) : graph_(std::move(graph)) {}

  /// Starts over with no cuts. Costs may be of any size, and an infinite one fixes its bit.
  void reset(std::span<const double> costs);
  /// Changes to finite costs close to the last ones. The binding cuts stay, except those through
  /// zero, which `cone_cuts` replaces.
  void continue_with(std::span<const double> costs, const Rows& cone_cuts);

  /// True at an optimum, false if added constraints leave no point.
  bool solve(const Stop& stop);
  [[nodiscard]] const std::vector<double>& point() const { return point_; }

  /// For callers that add constraints of their own.
  [[nodiscard]] HighsModel& model() { return model_; }
  [[nodiscard]] const HighsModel& model() const { return model_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }

 private:
  Graph graph_;
  HighsModel model_;
  std::vector<double> point_;
};

/// Costs scaled for a solver with absolute tolerances, and lowered by 2e-9 of the largest so that
/// the zero word loses ties. Infinite ones become 0.
std::vector<double> solver_costs(std::span<const double> costs);

}  // namespace errorfloor

#pragma once

#include <span>
#include <vector>

#include "lp/frame_costs.hpp"
#include "lp/polytope_lp.hpp"

namespace errorfloor {

/// LP decoding whose decisions do not depend on the solver's tolerances, for costs of any sizes.
///
/// HiGHS solves in floating point first. A cheap check of its multipliers confirms nearly every
/// such optimum (optimum_check.hpp). The others are refined in exact arithmetic (refinement.hpp).
class ExactLp {
 public:
  explicit ExactLp(Graph graph) : lp_(std::move(graph)) {}

  /// Starts over with no cuts. An infinite cost fixes its bit.
  void reset(std::span<const double> costs);
  void fix(int bit, double value);
  void release(int bit);
  /// The cuts must have the form of parity cuts, and hold for every codeword.
  void add_cuts(const Rows& cuts) { lp_.model().add_rows(cuts); }
  /// Keeps the LP small. The last optimum stays one, and so does its basis.
  void drop_slack_cuts();

  /// False if no point fits the fixed bits. Otherwise no codeword that fits them costs less than
  /// `point`, and `point` is the zero word only if every other point costs more.
  bool solve(const Stop& stop);

  [[nodiscard]] const std::vector<double>& point() const { return lp_.point(); }
  /// With 0 in place of the infinite ones.
  [[nodiscard]] const std::vector<double>& costs() const { return costs_.values; }
  [[nodiscard]] const Graph& graph() const { return lp_.graph(); }

 private:
  PolytopeLp lp_;
  FrameCosts costs_;
  std::vector<double> capped_;      // The costs of the floating-point solve.
  bool has_refined_costs_ = false;  // Refinement has left costs of its own in the model.
};

}  // namespace errorfloor

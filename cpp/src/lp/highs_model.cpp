#include "lp/highs_model.hpp"

#include <interfaces/highs_c_api.h>

#include <exception>
#include <string>
#include <type_traits>

#include "errorfloor/solver_error.hpp"
#include "lp/highs_scheduler.hpp"

namespace errorfloor {
namespace {

static_assert(std::is_same_v<HighsInt, int>, "HiGHS must be built with 32-bit indices");

constexpr int kDualSimplex = 1;
constexpr int kDevexPricing = 1;

void require(int status, const char* action) {
  if (status == kHighsStatusError) throw SolverError(std::string("HiGHS could not ") + action);
}

struct Interruption {
  const Stop* stop;
  std::exception_ptr error;  // Must not unwind through HiGHS.
};

void poll(int /*type*/, const char* /*message*/, const HighsCallbackDataOut* /*out*/,
          HighsCallbackDataIn* in, void* user_data) {
  auto& interruption = *static_cast<Interruption*>(user_data);
  try {
    in->user_interrupt = interruption.error || interruption.stop->requested() ? 1 : 0;
  } catch (...) {
    interruption.error = std::current_exception();
    in->user_interrupt = 1;
  }
}

}  // namespace

HighsModel::HighsModel() : highs_(Highs_create(), destroy_sparing_scheduler) {
  void* highs = highs_.get();
  require(Highs_setBoolOptionValue(highs, "output_flag", 0), "be silenced");
  Highs_setStringOptionValue(highs, "presolve", "off");
  Highs_setStringOptionValue(highs, "solver", "simplex");
  Highs_setIntOptionValue(highs, "simplex_strategy", kDualSimplex);
  // Steepest edge would recompute its weights after every round of cuts.
  Highs_setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", kDevexPricing);
  // Coefficients are small integers already.
  Highs_setIntOptionValue(highs, "simplex_scale_strategy", 0);
  // Skips a test solve that would otherwise precede each refactorisation.
  Highs_setDoubleOptionValue(highs, "rebuild_refactor_solution_error_tolerance", -1);
  // Just below kViolation, since the tail of a pseudo-codeword has very small entries.
  Highs_setDoubleOptionValue(highs, "primal_feasibility_tolerance", 1e-9);
}

void HighsModel::reset(std::span<const double> costs, std::span<const double> lower,
                       std::span<const double> upper) {
  require(Highs_passLp(highs_.get(), static_cast<int>(costs.size()), 0, 0,
                       kHighsMatrixFormatColwise, kHighsObjSenseMinimize, 0, costs.data(),
                       lower.data(), upper.data(), nullptr, nullptr, nullptr, nullptr, nullptr),
          "take the model");
  values_.assign(costs.size(), 0);
  column_duals_.assign(costs.size(), 0);
  row_duals_.clear();
}

void HighsModel::set_costs(std::span<const double> costs) {
  require(Highs_changeColsCostByRange(highs_.get(), 0, static_cast<int>(costs.size()) - 1,
                                      costs.data()),
          "change the costs");
}

void HighsModel::set_column_bounds(int column, double lower, double upper) {
  require(Highs_changeColBounds(highs_.get(), column, lower, upper), "change a bound");
}

void HighsModel::add_rows(const Rows& rows) {
  if (rows.empty()) return;
  require(Highs_addRows(highs_.get(), rows.size(), rows.lower.data(), rows.upper.data(),
                        rows.starts.back(), rows.starts.data(), rows.columns.data(),
                        rows.coefficients.data()),
          "add rows");
}

void HighsModel::delete_rows(const std::vector<bool>& to_delete) {
  if (to_delete.empty()) return;
  std::vector<int> mask(to_delete.begin(), to_delete.end());
  require(Highs_deleteRowsByMask(highs_.get(), mask.data()), "delete rows");
  row_duals_.clear();
}

void HighsModel::use_slack_basis() { require(Highs_clearSolver(highs_.get()), "drop its basis"); }

int HighsModel::rows() const { return Highs_getNumRow(highs_.get()); }

Rows HighsModel::constraints() const {
  Rows all;
  int count = rows();
  if (count == 0) return all;
  int terms = Highs_getNumNz(highs_.get());
  all.starts.resize(count + 1, terms);
  all.columns.resize(terms);
  all.coefficients.resize(terms);
  all.lower.resize(count);
  all.upper.resize(count);
  require(
      Highs_getRowsByRange(highs_.get(), 0, count - 1, &count, all.lower.data(), all.upper.data(),
                           &terms, all.starts.data(), all.columns.data(), all.coefficients.data()),
      "return its rows");
  return all;
}

std::vector<bool> HighsModel::idle_rows() const {
  std::vector<bool> idle(rows());
  for (std::size_t row = 0; row < row_duals_.size(); ++row) idle[row] = row_duals_[row] == 0;
  return idle;
}

bool HighsModel::solve(const Stop& stop) {
  const auto settled = [](int status) {
    return status == kHighsModelStatusOptimal || status == kHighsModelStatusInfeasible;
  };
  int status = run(stop);
  if (!settled(status)) {
    use_slack_basis();
    status = run(stop);
  }
  if (!settled(status)) {
    throw SolverError("HiGHS did not solve an LP, even from cold (model status " +
                      std::to_string(status) + ")");
  }
  if (status == kHighsModelStatusInfeasible) return false;
  row_values_.resize(rows());
  row_duals_.resize(rows());
  Highs_getSolution(highs_.get(), values_.data(), column_duals_.data(), row_values_.data(),
                    row_duals_.data());
  return true;
}

int HighsModel::run(const Stop& stop) {
  stop.throw_if_requested();
  Interruption interruption{.stop = &stop, .error = nullptr};
  Highs_setCallback(highs_.get(), poll, &interruption);
  Highs_startCallback(highs_.get(), kHighsCallbackSimplexInterrupt);
  run_sparing_scheduler(highs_.get());
  if (interruption.error) std::rethrow_exception(interruption.error);
  const int status = Highs_getModelStatus(highs_.get());
  if (status == kHighsModelStatusInterrupt) throw Stopped();
  return status;
}

}  // namespace errorfloor

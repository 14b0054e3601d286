#include "errorfloor/lp_decoder.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>

#include "graph/frames.hpp"
#include "lp/frame_screen.hpp"
#include "lp/improvements.hpp"
#include "lp/polytope_lp.hpp"

namespace errorfloor {
namespace {

// LLRs this many times larger than the next would leave the solver no digits for the others.
constexpr double kDwarfing = 1e6;

/// The same costs with those made infinite that dwarf the rest, if there are such.
std::optional<std::vector<double>> with_huge_costs_fixed(std::vector<double> costs) {
  std::vector<double> sizes;
  for (const double cost : costs) {
    if (cost != 0 && std::isfinite(cost)) sizes.push_back(std::abs(cost));
  }
  std::ranges::sort(sizes, std::greater<>());
  const auto smallest_huge = std::ranges::adjacent_find(
      sizes, [](double larger, double smaller) { return larger > kDwarfing * smaller; });
  if (smallest_huge == sizes.end()) return std::nullopt;
  for (double& cost : costs) {
    if (std::abs(cost) >= *smallest_huge) cost = std::copysign(kInfinity, cost);
  }
  return costs;
}

/// Solves, and leaves in `costs` what the model was given.
bool solve_any_scale(PolytopeLp& lp, std::vector<double>& costs, const Stop& stop) {
  if (auto fixed = with_huge_costs_fixed(costs); fixed && solve_any_scale(lp, *fixed, stop)) {
    costs = std::move(*fixed);
    return true;
  }
  lp.reset(costs);
  return lp.solve(stop);
}

}  // namespace

struct LpDecoder::State {
  LpOptions options;
  PolytopeLp lp;
  std::optional<ConeLayout> layout;  // Made when `fails` first needs it.
};

LpDecoder::LpDecoder(const Graph& graph, const LpOptions& options)
    : state_(std::make_unique<State>(
          State{.options = options, .lp = PolytopeLp(graph), .layout = std::nullopt})) {
  if (options.effort < 1) {
    throw std::invalid_argument("effort must be at least 1, not " + std::to_string(options.effort));
  }
  if (options.improvement == Improvement::redundant_checks) require_room_for_elimination(graph);
}

LpDecoder::~LpDecoder() = default;
LpDecoder::LpDecoder(LpDecoder&& other) noexcept = default;
LpDecoder& LpDecoder::operator=(LpDecoder&& other) noexcept = default;

LpResult LpDecoder::decode(std::span<const double> llr, const Stop& stop) {
  PolytopeLp& lp = state_->lp;
  const Graph& graph = lp.graph();
  require_one_frame(graph, llr);
  std::vector<double> costs(llr.begin(), llr.end());
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (graph.is_punctured(bit)) costs[bit] = 0;
  }
  if (!solve_any_scale(lp, costs, stop)) {
    throw std::invalid_argument("the infinite LLRs contradict the checks: no word fits them all");
  }
  const auto [improvement, effort] = state_->options;
  if (improvement == Improvement::redundant_checks) add_redundant_checks(lp, effort, stop);

  LpResult result;
  result.x = lp.point();
  result.ml_certificate = graph.is_codeword(result.x);
  if (improvement == Improvement::facet_guessing && !result.ml_certificate) {
    guess_facets(lp, solver_costs(costs), effort, result, stop);
  }
  result.is_codeword = graph.is_codeword(result.x);
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (result.x[bit] != 0 && !graph.is_punctured(bit))
      result.objective += llr[bit] * result.x[bit];
  }
  return result;
}

std::vector<std::uint8_t> LpDecoder::fails(std::span<const double> llrs, const Stop& stop) {
  const Graph& graph = state_->lp.graph();
  if (!state_->layout) state_->layout.emplace(graph);
  const std::vector<Verdict> verdicts = screen_frames(graph, *state_->layout, llrs, stop);
  const bool may_recover = state_->options.improvement != Improvement::none;
  std::vector<std::uint8_t> failed(verdicts.size());
  for (std::size_t frame = 0; frame < verdicts.size(); ++frame) {
    if (verdicts[frame] == Verdict::succeeds) continue;
    const auto llr = llrs.subspan(frame * graph.bits(), graph.bits());
    const bool proved = verdicts[frame] == Verdict::fails && !may_recover;
    failed[frame] = proved || std::ranges::max(decode(llr, stop).x) > 0 ? 1 : 0;
  }
  return failed;
}

}  // namespace errorfloor

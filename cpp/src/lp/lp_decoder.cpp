#include "errorfloor/lp_decoder.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>

#include "graph/frames.hpp"
#include "lp/exact_lp.hpp"
#include "lp/frame_screen.hpp"
#include "lp/improvements.hpp"
#include "lp/wide_integer.hpp"

namespace errorfloor {
namespace {

// A plain sum that comes out below this share of its terms has lost too many digits.
constexpr double kCancellation = 1e-4;

double objective_of(std::span<const double> costs, std::span<const double> point) {
  std::vector<double> terms;
  double sum = 0;
  double sizes = 0;
  for (std::size_t bit = 0; bit < costs.size(); ++bit) {
    if (point[bit] == 0) continue;
    if (std::isinf(costs[bit])) return costs[bit];
    terms.push_back(costs[bit] * point[bit]);
    sum += terms.back();
    sizes += std::abs(terms.back());
  }
  return std::abs(sum) > kCancellation * sizes ? sum : exact_sum(terms);
}

/// All of the result but its objective.
LpResult solve_frame(ExactLp& lp, std::span<const double> costs, const LpOptions& options,
                     const Stop& stop) {
  lp.reset(costs);
  if (!lp.solve(stop)) {
    throw std::invalid_argument("the infinite LLRs contradict the checks: no word fits them all");
  }
  if (options.improvement == Improvement::redundant_checks) {
    add_redundant_checks(lp, options.effort, stop);
  }
  LpResult result{.x = lp.point()};
  result.is_codeword = result.ml_certificate = lp.graph().is_codeword(result.x);
  if (options.improvement == Improvement::facet_guessing && !result.is_codeword) {
    guess_facets(lp, options.effort, result, stop);
  }
  return result;
}

}  // namespace

struct LpDecoder::State {
  LpOptions options;
  ExactLp lp;
  std::optional<ConeLayout> layout;  // Made when `fails` first needs it.
};

LpDecoder::LpDecoder(const Graph& graph, const LpOptions& options)
    : state_(std::make_unique<State>(
          State{.options = options, .lp = ExactLp(graph), .layout = std::nullopt})) {
  if (options.effort < 1) {
    throw std::invalid_argument("effort must be at least 1, not " + std::to_string(options.effort));
  }
  if (options.improvement == Improvement::redundant_checks) require_room_for_elimination(graph);
}

LpDecoder::~LpDecoder() = default;
LpDecoder::LpDecoder(LpDecoder&& other) noexcept = default;
LpDecoder& LpDecoder::operator=(LpDecoder&& other) noexcept = default;

LpResult LpDecoder::decode(std::span<const double> llr, const Stop& stop) {
  const Graph& graph = state_->lp.graph();
  require_one_frame(graph, llr);
  stop.throw_if_requested();
  std::vector<double> costs(llr.begin(), llr.end());
  for (const int bit : graph.punctured_bits()) costs[bit] = 0;

  // The hard decision is the best corner of the cube, so if it is a codeword it is the optimum.
  LpResult result{.x = costs, .is_codeword = true, .ml_certificate = true};
  for (double& entry : result.x) entry = entry <= 0 ? 1 : 0;
  if (!graph.is_codeword(result.x)) result = solve_frame(state_->lp, costs, state_->options, stop);
  result.objective = objective_of(costs, result.x);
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

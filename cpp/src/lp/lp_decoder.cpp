#include "errorfloor/lp_decoder.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "graph/frames.hpp"
#include "lp/branch_and_cut.hpp"
#include "lp/codeword_proof.hpp"
#include "lp/exact_lp.hpp"
#include "lp/frame_screen.hpp"
#include "lp/improvements.hpp"
#include "lp/wide_integer.hpp"

namespace errorfloor {
namespace {

// A plain sum that comes out below this share of its terms has lost too many digits.
constexpr double kCancellation = 1e-4;
// Frames are guessed and proved in groups of so many LLRs, which still lie in the cache when their
// proof comes. On a long code, a group is enough frames to fill the lanes a few times.
constexpr std::size_t kLlrsPerGroup = std::size_t{1} << 19;
constexpr std::size_t kFewestFramesPerGroup = 64;
constexpr const char* kContradiction =
    "the infinite LLRs contradict the checks: no word fits them all";

double objective_of(std::span<const double> costs, std::span<const double> point) {
  double sum = 0;
  double sizes = 0;
  for (std::size_t bit = 0; bit < costs.size(); ++bit) {
    sum += costs[bit] * point[bit];
    sizes += std::abs(costs[bit] * point[bit]);
  }
  if (sizes == 0 || std::abs(sum) > kCancellation * sizes) return sum;
  std::vector<double> terms;
  for (std::size_t bit = 0; bit < costs.size(); ++bit) {
    if (point[bit] == 0) continue;
    if (std::isinf(costs[bit])) return costs[bit];
    terms.push_back(costs[bit] * point[bit]);
  }
  return exact_sum(terms);
}

/// All of the result but its objective.
LpResult solve_frame(ExactLp& lp, std::span<const double> costs, const LpOptions& options,
                     const Stop& stop) {
  // The hard decision is the best corner of the cube, so if it is a codeword it is the optimum.
  LpResult result{.x = {costs.begin(), costs.end()}, .is_codeword = true, .ml_certificate = true};
  for (double& entry : result.x) entry = entry <= 0 ? 1 : 0;
  if (lp.graph().is_codeword(result.x)) return result;

  lp.reset(costs);
  if (!lp.solve(stop)) throw std::invalid_argument(kContradiction);
  if (options.improvement == Improvement::redundant_checks) {
    add_redundant_checks(lp, options.effort, stop);
  }
  result.x = lp.point();
  result.is_codeword = result.ml_certificate = lp.graph().is_codeword(result.x);
  if (result.is_codeword) return result;
  if (options.improvement == Improvement::facet_guessing) {
    guess_facets(lp, options.effort, result, stop);
  } else if (options.improvement == Improvement::loop_erasure) {
    erase_loops(lp, costs, options.effort, result, stop);
  } else if (options.improvement == Improvement::branch_and_cut) {
    if (!branch_and_cut(lp, costs, options.effort, result, stop)) {
      throw std::invalid_argument(kContradiction);
    }
  }
  return result;
}

}  // namespace

struct LpDecoder::State {
  State(const Graph& graph, const LpOptions& lp_options)
      : options(lp_options), lp(graph), screen(graph), proof(graph, screen) {}

  /// The frame's LLRs with 0 on the punctured bits, until the next call.
  std::span<const double> costs_of(std::span<const double> llr) {
    if (lp.graph().punctured_bits().empty()) return llr;
    costs.assign(llr.begin(), llr.end());
    for (const int bit : lp.graph().punctured_bits()) costs[bit] = 0;
    return costs;
  }

  LpOptions options;
  ExactLp lp;
  FrameScreen screen;
  CodewordProof proof;
  std::vector<double> costs;
};

LpDecoder::LpDecoder(const Graph& graph, const LpOptions& options)
    : state_(std::make_unique<State>(graph, options)) {
  if (options.effort < 1) {
    throw std::invalid_argument("effort must be at least 1, not " + std::to_string(options.effort));
  }
  if (options.improvement == Improvement::redundant_checks ||
      options.improvement == Improvement::branch_and_cut) {
    require_room_for_elimination(graph);
  }
}

LpDecoder::~LpDecoder() = default;
LpDecoder::LpDecoder(LpDecoder&& other) noexcept = default;
LpDecoder& LpDecoder::operator=(LpDecoder&& other) noexcept = default;

LpResult LpDecoder::decode(std::span<const double> llr, const Stop& stop) {
  require_one_frame(state_->lp.graph(), llr);
  LpResults results = decode_batch(llr, stop);
  return {.x = std::move(results.x),
          .objective = results.objective[0],
          .is_codeword = results.is_codeword[0] != 0,
          .ml_certificate = results.ml_certificate[0] != 0};
}

LpResults LpDecoder::decode_batch(std::span<const double> llrs, const Stop& stop) {
  const std::size_t bits = state_->lp.graph().bits();
  const std::size_t frames = count_frames(state_->lp.graph(), llrs);
  const std::size_t group = std::max(kLlrsPerGroup / bits, kFewestFramesPerGroup);
  LpResults results{.x = std::vector<double>(llrs.size()),
                    .objective = std::vector<double>(frames),
                    .is_codeword = std::vector<std::uint8_t>(frames, 1),
                    .ml_certificate = std::vector<std::uint8_t>(frames, 1)};
  std::vector<bool> is_proved;
  for (std::size_t frame = 0; frame < frames; ++frame) {
    const auto later_llrs = llrs.subspan(frame * bits);
    const auto later_words = std::span(results.x).subspan(frame * bits);
    if (frame % group == 0) {
      const std::size_t length = std::min(group * bits, later_llrs.size());
      is_proved = state_->proof.decode(later_llrs.first(length), later_words.first(length), stop);
    }
    const auto costs = state_->costs_of(later_llrs.first(bits));
    if (!is_proved[frame % group]) {
      const LpResult solved = solve_frame(state_->lp, costs, state_->options, stop);
      std::ranges::copy(solved.x, later_words.begin());
      results.is_codeword[frame] = solved.is_codeword ? 1 : 0;
      results.ml_certificate[frame] = solved.ml_certificate ? 1 : 0;
    }
    results.objective[frame] = objective_of(costs, later_words.first(bits));
  }
  return results;
}

std::vector<std::uint8_t> LpDecoder::fails(std::span<const double> llrs, const Stop& stop) {
  const Graph& graph = state_->lp.graph();
  const auto llr_of = [&](std::size_t frame) {
    return llrs.subspan(frame * graph.bits(), graph.bits());
  };
  const auto write = [&](std::size_t frame, std::span<double> llr) {
    std::ranges::copy(llr_of(frame), llr.begin());
  };
  const std::vector<Verdict> verdicts =
      state_->screen.verdicts(count_frames(graph, llrs), write, stop);
  const bool may_recover = state_->options.improvement != Improvement::none;
  std::vector<std::uint8_t> failed(verdicts.size(), 1);
  for (std::size_t frame = 0; frame < verdicts.size(); ++frame) {
    if (verdicts[frame] == Verdict::succeeds) {
      failed[frame] = 0;
    } else if (verdicts[frame] == Verdict::open || may_recover) {
      const auto costs = state_->costs_of(llr_of(frame));
      failed[frame] =
          std::ranges::max(solve_frame(state_->lp, costs, state_->options, stop).x) > 0 ? 1 : 0;
    }
  }
  return failed;
}

}  // namespace errorfloor

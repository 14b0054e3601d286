#include "search/paper_search.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <stdexcept>
#include <string>

#include "errorfloor/lp_decoder.hpp"
#include "graph/stopping_set.hpp"

namespace errorfloor {
namespace {

// Up to this size of an LLR, the tie-break of a PolytopeLp stays below the search's own ε.
constexpr double kLargestOrdinaryLlr = 100;
// An instanton ties with the zero word only up to rounding, which is less than this for each bit.
constexpr double kRoundingOfLlr = 1e-12;

/// Whether the vertex owes its victory over the zero word to the LLRs and not to the tie-break.
bool is_reliable_failure(std::span<const double> llr, std::span<const double> vertex) {
  double cost = 0;
  for (std::size_t bit = 0; bit < llr.size(); ++bit) {
    if (std::abs(llr[bit]) > kLargestOrdinaryLlr) return false;
    cost += (llr[bit] - kRoundingOfLlr) * vertex[bit];
  }
  return cost <= 0;
}

std::optional<Vector> unless_zero(const Vector& vertex) {
  // Any other vertex has an entry of a half or more, so what is below this is rounding.
  constexpr double kRoundedZero = 1e-6;
  if (std::ranges::max(vertex) < kRoundedZero) return std::nullopt;
  return vertex;
}

}  // namespace

PseudoCodeword iterate_to_end_point(const ChannelModel& channel, VertexSolver& solver,
                                    Vector vertex, const Stop& stop) {
  std::vector<double> history{channel.weight(vertex)};
  while (auto next = channel.step(vertex, solver, stop)) {
    vertex = std::move(*next);
    history.push_back(channel.weight(vertex));
  }
  history.push_back(history.back());  // The step that found nothing lower counts too.
  PseudoCodeword end_point = PseudoCodeword::of(vertex, history.back());
  end_point.history = std::move(history);
  return end_point;
}

std::optional<PseudoCodeword> PaperSearch::from_noise(std::span<const double> noise,
                                                      const Stop& stop) {
  Vector llr = channel_.llr(noise);
  // Finite noise can overflow as an LLR, and must not fix its bit.
  for (double& entry : llr) entry = std::clamp(entry, -DBL_MAX, DBL_MAX);
  lp_.reset(llr);
  forecast_.clear();
  auto vertex = solve(stop);
  if (vertex && !is_reliable_failure(llr, *vertex)) {
    vertex = unless_zero(LpDecoder(lp_.graph()).decode(llr, stop).x);
  }
  if (!vertex) return std::nullopt;
  return iterate_to_end_point(channel_, *this, std::move(*vertex), stop);
}

PseudoCodeword PaperSearch::from_random_noise(Random& random, const Stop& stop) {
  Vector noise(channel_.graph().bits());
  for (double strength = 1;; strength = std::min(1.1 * strength, 1e6)) {
    for (double& entry : noise) entry = channel_.draw_noise(strength, random);
    if (auto end_point = from_noise(noise, stop)) return std::move(*end_point);
  }
}

std::optional<Vector> PaperSearch::failing_vertex(std::span<const double> llr, const Stop& stop) {
  lp_.continue_with(llr, forecast_.cuts(llr, stop));
  return solve(stop);
}

std::optional<Vector> PaperSearch::solve(const Stop& stop) {
  lp_.solve(stop);
  return unless_zero(lp_.point());
}

void require_searchable(const Graph& graph) {
  if (StoppingSet::largest(graph).empty()) {
    throw std::invalid_argument(
        "no non-zero pseudo-codeword exists: the checks force every bit to 0");
  }
  std::vector<bool> punctured(graph.bits());
  for (int bit = 0; bit < graph.bits(); ++bit) punctured[bit] = graph.is_punctured(bit);
  const StoppingSet hidden(graph, punctured);
  if (!hidden.empty()) {
    const auto& members = hidden.members();
    throw std::invalid_argument(
        "decoding fails without noise: the punctured bits hold a stopping set of size " +
        std::to_string(std::ranges::count(members, true)) + ", from bit " +
        std::to_string(std::ranges::find(members, true) - members.begin()) + " on");
  }
}

}  // namespace errorfloor

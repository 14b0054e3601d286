#include "search/paper_search.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "graph/stopping_set.hpp"

namespace errorfloor {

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
  lp_.reset(channel_.llr(noise));
  forecast_.clear();
  auto vertex = solve(stop);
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
  if (std::ranges::max(lp_.point()) < 1e-6) return std::nullopt;
  return lp_.point();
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

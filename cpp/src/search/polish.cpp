#include "search/polish.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "descent/descent.hpp"

namespace errorfloor {
namespace {

// The coldest lane stays in the candidate's basin, and the others may find a better one next to it.
constexpr std::array<float, kPolishLanes> kFirstTaus{0.004F, 0.01F, 0.015F, 0.025F};
// All lanes then settle at the same two steps, so that their scores can be compared.
constexpr std::array kLaterTaus{0.003F, 0.001F};
constexpr int kIterationsPerPhase = 300;
// Tiny entries flicker on and off, so the support is gathered from several looks at the end.
constexpr int kLooks = 5;
constexpr int kIterationsBetweenLooks = 20;
// A cooled vector is at the bottom of its basin, and a warm polish would shake it out.
constexpr float kWarmthAfterCooling = 0.05F;
// A score below this share of the best estimate belongs to a new basin. Polishing alone does not
// lower an estimate that far.
constexpr double kNewBasin = 0.995;

/// A candidate far above the best is finished for its own family's sake. Leaving for another basin
/// would lose that family, and is only worth it for a new best.
bool loses_its_family(const Graph& graph, const Candidate& candidate, const Vector& point,
                      double score) {
  const bool has_left =
      std::max(score / candidate.score, candidate.score / score) > kPlausibleError &&
      signature_of_estimate(graph, point) != candidate.signature;
  return has_left && !candidate.is_near_best() && score > kNewBasin * candidate.best_score_then;
}

}  // namespace

std::vector<Polished> polish(const ChannelModel& channel, const ConeLayout& layout,
                             std::span<const Candidate* const> candidates, const Stop& stop) {
  const Graph& graph = channel.graph();
  const int lanes = kPolishLanes * static_cast<int>(candidates.size());
  Descent descent(graph, layout, simd::kernels_for(lanes));
  const auto warmth = [&](int lane) {
    return candidates[lane / kPolishLanes]->found.is_cooled ? kWarmthAfterCooling : 1;
  };
  for (int lane = 0; lane < lanes; ++lane) {
    descent.start(lane, candidates[lane / kPolishLanes]->found.vector(graph.bits()));
    descent.set_step(lane, warmth(lane) * kFirstTaus.at(lane % kPolishLanes));
  }
  descent.run(kIterationsPerPhase, stop);
  for (const float tau : kLaterTaus) {
    for (int lane = 0; lane < lanes; ++lane) descent.set_step(lane, warmth(lane) * tau);
    descent.run(kIterationsPerPhase, stop);
  }

  std::vector visited(lanes, std::vector<bool>(graph.bits()));
  for (int look = 0; look < kLooks; ++look) {
    descent.run(kIterationsBetweenLooks, stop);
    for (int lane = 0; lane < lanes; ++lane) descent.mark_support(lane, visited[lane]);
  }
  descent.conclude();

  std::vector<Polished> polished;
  for (int first = 0; first < lanes; first += kPolishLanes) {
    const Candidate& candidate = *candidates[first / kPolishLanes];
    Polished best{.point = candidate.found.vector(graph.bits()),
                  .visited = std::vector<bool>(graph.bits()),
                  .multipliers = std::vector<float>(layout.edges())};
    std::pair best_rank(true, kInfinity);
    for (int lane = first; lane < first + kPolishLanes; ++lane) {
      Vector point = descent.point(lane);
      const double score = channel.estimate(point, descent.weight_correction(lane)).score;
      if (!std::isfinite(score)) continue;
      const std::pair rank(loses_its_family(graph, candidate, point, score), score);
      if (rank >= best_rank) continue;
      best_rank = rank;
      best = {.point = point, .visited = visited[lane], .multipliers = descent.multipliers(lane)};
    }
    polished.push_back(std::move(best));
  }
  return polished;
}

}  // namespace errorfloor

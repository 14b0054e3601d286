#include "search/polish.hpp"

#include <array>
#include <cmath>

#include "lp/rows.hpp"
#include "search/descent.hpp"

namespace errorfloor {
namespace {

// The coldest lane stays in the candidate's basin, and the others may find a better one next to it.
constexpr std::array<float, kPolishLanes> kFirstTaus{0.004F, 0.01F, 0.015F, 0.025F};
constexpr std::array kLaterTaus{0.003F, 0.001F};
constexpr int kIterationsPerPhase = 300;
constexpr int kLooks = 5;
constexpr int kIterationsBetweenLooks = 20;

}  // namespace

std::vector<Polished> polish(const ChannelModel& channel, const ConeLayout& layout,
                             std::span<const Vector> candidates, float warmth, const Stop& stop) {
  const Graph& graph = channel.graph();
  const int lanes = kPolishLanes * static_cast<int>(candidates.size());
  Descent descent(graph, layout, simd::kernels_for(lanes));
  for (int lane = 0; lane < lanes; ++lane) {
    descent.start(lane, candidates[lane / kPolishLanes]);
    descent.set_step(lane, warmth * kFirstTaus.at(lane % kPolishLanes));
  }
  descent.run(kIterationsPerPhase, stop);
  for (const float tau : kLaterTaus) {
    descent.cool({.iterations = kIterationsPerPhase, .tau = warmth * tau}, stop);
  }

  std::vector visited(lanes, std::vector<bool>(graph.bits()));
  for (int look = 0; look < kLooks; ++look) {
    descent.run(kIterationsBetweenLooks, stop);
    for (int lane = 0; lane < lanes; ++lane) descent.mark_support(lane, visited[lane]);
  }
  descent.conclude();

  std::vector<Polished> polished;
  for (int first = 0; first < lanes; first += kPolishLanes) {
    Polished best{.point = candidates[first / kPolishLanes],
                  .visited = std::vector<bool>(graph.bits()),
                  .multipliers = std::vector<float>(layout.edges())};
    double best_score = kInfinity;
    for (int lane = first; lane < first + kPolishLanes; ++lane) {
      Vector point = descent.point(lane);
      const double score = channel.estimate(point, descent.weight_correction(lane)).score;
      if (!(score < best_score)) continue;
      best_score = score;
      best = {.point = point, .visited = visited[lane], .multipliers = descent.multipliers(lane)};
    }
    polished.push_back(std::move(best));
  }
  return polished;
}

}  // namespace errorfloor

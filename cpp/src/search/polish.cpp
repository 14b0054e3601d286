#include "search/polish.hpp"

#include <array>
#include <cmath>

#include "lp/rows.hpp"
#include "search/descent.hpp"

namespace errorfloor {
namespace {

// The narrowest word has four lanes. The coldest stays in the candidate's basin, and the others
// may find a better one next to it.
constexpr std::array kFirstTaus{0.004F, 0.01F, 0.015F, 0.025F};
constexpr std::array kLaterTaus{0.003F, 0.001F};
constexpr int kIterationsPerPhase = 300;
constexpr int kLooks = 5;
constexpr int kIterationsBetweenLooks = 20;

}  // namespace

Polished polish(const ChannelModel& channel, const ConeLayout& layout, const Vector& candidate,
                const Stop& stop) {
  const Graph& graph = channel.graph();
  Descent descent(graph, layout, simd::kNarrow);
  for (int lane = 0; lane < descent.lanes(); ++lane) {
    descent.start(lane, candidate);
    descent.set_step(lane, kFirstTaus.at(lane));
  }
  descent.run(kIterationsPerPhase, stop);
  for (const float tau : kLaterTaus) descent.cool(tau, kIterationsPerPhase, stop);

  std::vector visited(descent.lanes(), std::vector<bool>(graph.bits()));
  for (int look = 0; look < kLooks; ++look) {
    descent.run(kIterationsBetweenLooks, stop);
    for (int lane = 0; lane < descent.lanes(); ++lane) descent.mark_support(lane, visited[lane]);
  }
  descent.conclude();

  Polished best{.point = candidate,
                .visited = std::vector<bool>(graph.bits()),
                .multipliers = std::vector<float>(layout.edges())};
  double best_score = kInfinity;
  for (int lane = 0; lane < descent.lanes(); ++lane) {
    Vector point = descent.point(lane);
    const double score = channel.estimate(point, descent.weight_correction(lane)).score;
    if (!(score < best_score)) continue;
    best_score = score;
    best = {.point = point, .visited = visited[lane], .multipliers = descent.multipliers(lane)};
  }
  return best;
}

}  // namespace errorfloor

#include "descent/cooling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "channels/gaussian_channel.hpp"
#include "descent/descent.hpp"
#include "descent/into_cone.hpp"

namespace errorfloor {
namespace {

// The large entries of a vector only move at a large (warm) τ, and its tail of tiny entries only
// settles at a small (cold) one. So a warm phase is followed by ever colder ones.
constexpr float kWarm = 1e-3F;
constexpr std::array<Phase, 5> kCold{
    {{800, 3e-4F}, {400, 1e-4F}, {400, 3e-5F}, {300, 1e-5F}, {200, 3e-6F}}};
// A descent now and then blows up on checks of high degree, so its point is also moved into the
// cone half-way through the cold phases, and the lighter of the two results is kept.
constexpr int kHalfWay = 1200;
constexpr int kColdIterations = 2100;  // Of all the phases of kCold.
// Along a chain of bits of degree 2 a descent creeps on for thousands of iterations. It stays warm
// for another stretch as long as the last one lowered its weight by more than this share.
constexpr double kLeastGain = 1e-3;
constexpr int kStretch = 400;
constexpr int kMostWarmIterations = 10 * kStretch;
// Lanes change their τ only this often. All of the lengths above are multiples of it.
constexpr int kTick = 100;

// A trial that is still sliding past a saddle would leave a long walk to the simplex method.
constexpr Phase kPastSaddles{400, 4e-3F};

// Short enough to fit in the second or so that a search may overrun its time limit.
constexpr std::array<Phase, 4> kBriefCooling{
    {{150, 1e-3F}, {150, 3e-4F}, {150, 1e-4F}, {150, 3e-5F}}};

/// A lane keeps a schedule of its own, so that the lanes beside it cannot change its result.
struct Lane {
  int warm_iterations = kStretch;
  double warm_weight = kInfinity;
  Vector lowest;

  [[nodiscard]] float tau_after(int iterations) const {
    int end = warm_iterations;
    float tau = kWarm;
    for (const Phase& phase : kCold) {
      if (iterations >= end) tau = phase.tau;
      end += phase.iterations;
    }
    return tau;
  }
};

Descent descent_from(const Graph& graph, const ConeLayout& layout, std::span<const Vector> starts) {
  Descent descent(graph, layout, simd::kernels_for(static_cast<int>(starts.size())));
  for (int lane = 0; lane < std::ssize(starts); ++lane) descent.start(lane, starts[lane]);
  return descent;
}

Vector proved_point(const ChannelModel& channel, const Descent& descent, int lane) {
  Vector point = descent.point(lane);
  // A lane can diverge on a tiny code. The zero vector leads to the largest stopping set.
  if (!std::ranges::all_of(point, [](double entry) { return std::isfinite(entry); })) {
    std::ranges::fill(point, 0);
  }
  return move_into_cone(channel.graph(), std::move(point));
}

}  // namespace

std::vector<Vector> cool_into_cone(const ChannelModel& channel, const ConeLayout& layout,
                                   std::span<const Vector> starts, bool passes_saddles,
                                   const Stop& stop) {
  const GaussianChannel awgn(channel.graph());
  Descent descent = descent_from(channel.graph(), layout, starts);
  if (passes_saddles) descent.cool(kPastSaddles, stop);
  std::vector<Lane> lanes(starts.size());
  for (int done = 0, unproved = static_cast<int>(lanes.size()); unproved > 0;) {
    for (int index = 0; index < std::ssize(lanes); ++index) {
      descent.set_step(index, lanes[index].tau_after(done));
    }
    descent.run(kTick, stop);
    done += kTick;
    for (int index = 0; index < std::ssize(lanes); ++index) {
      Lane& lane = lanes[index];
      const int cold = done - lane.warm_iterations;
      if (cold == 0 && done < kMostWarmIterations) {
        const double before = std::exchange(lane.warm_weight, awgn.weight(descent.point(index)));
        if (lane.warm_weight < (1 - kLeastGain) * before) lane.warm_iterations += kStretch;
      } else if (cold == kHalfWay || cold == kColdIterations) {
        stop.throw_if_requested();
        Vector point = proved_point(channel, descent, index);
        if (lane.lowest.empty() || channel.weight(point) <= channel.weight(lane.lowest)) {
          lane.lowest = std::move(point);
        }
        unproved -= cold == kColdIterations ? 1 : 0;
      }
    }
  }
  std::vector<Vector> proved(lanes.size());
  std::ranges::transform(lanes, proved.begin(), [](Lane& lane) { return std::move(lane.lowest); });
  return proved;
}

std::vector<Vector> cool_briefly_into_cone(const ChannelModel& channel, const ConeLayout& layout,
                                           std::span<const Vector> starts, const Stop& stop) {
  Descent descent = descent_from(channel.graph(), layout, starts);
  try {
    for (const Phase& phase : kBriefCooling) descent.cool(phase, stop);
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): any point can be proved.
  }
  std::vector<Vector> proved(starts.size());
  for (int lane = 0; lane < std::ssize(starts); ++lane) {
    proved[lane] = proved_point(channel, descent, lane);
  }
  return proved;
}

}  // namespace errorfloor

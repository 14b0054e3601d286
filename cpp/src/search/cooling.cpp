#include "search/cooling.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "search/descent.hpp"
#include "search/into_cone.hpp"

namespace errorfloor {
namespace {

// The large entries only move while it is warm, and the tail only settles when it is cold.
constexpr std::array<Phase, 3> kSettling{{{800, 1e-3F}, {800, 3e-4F}, {400, 1e-4F}}};
constexpr std::array<Phase, 3> kFreezing{{{400, 3e-5F}, {300, 1e-5F}, {200, 3e-6F}}};
constexpr std::array<Phase, 4> kHurrying{{{150, 1e-3F}, {150, 3e-4F}, {150, 1e-4F}, {150, 3e-5F}}};

/// Descents side by side, each with the lowest vector of the cone that it has led to so far.
class Cooler {
 public:
  Cooler(const ChannelModel& channel, const ConeLayout& layout, std::span<const Vector> starts)
      : channel_(channel),
        descent_(channel.graph(), layout, simd::kernels_for(static_cast<int>(starts.size()))),
        proved_(starts.size()) {
    for (int lane = 0; lane < std::ssize(starts); ++lane) descent_.start(lane, starts[lane]);
  }

  void cool(std::span<const Phase> phases, const Stop& stop) {
    for (const Phase& phase : phases) descent_.cool(phase, stop);
  }

  void prove(const Stop& stop) {
    for (int lane = 0; lane < std::ssize(proved_); ++lane) {
      stop.throw_if_requested();
      Vector point = descent_.point(lane);
      // A lane can diverge on a tiny code. The zero vector leads to the largest stopping set.
      if (!std::isfinite(channel_.weight(point)) ||
          !std::ranges::all_of(point, [](double entry) { return std::isfinite(entry); })) {
        std::ranges::fill(point, 0);
      }
      point = move_into_cone(channel_.graph(), std::move(point));
      Vector& best = proved_[lane];
      if (best.empty() || channel_.weight(point) <= channel_.weight(best)) best = std::move(point);
    }
  }

  std::vector<Vector> proved() && { return std::move(proved_); }

 private:
  const ChannelModel& channel_;
  Descent descent_;
  std::vector<Vector> proved_;
};

}  // namespace

std::vector<Vector> cool_into_cone(const ChannelModel& channel, const ConeLayout& layout,
                                   std::span<const Vector> starts, const Stop& stop) {
  Cooler cooler(channel, layout, starts);
  // A descent now and then blows up on checks of high degree, so it is also proved half-way.
  for (const auto& phases : {kSettling, kFreezing}) {
    cooler.cool(phases, stop);
    cooler.prove(stop);
  }
  return std::move(cooler).proved();
}

std::vector<Vector> hurry_into_cone(const ChannelModel& channel, const ConeLayout& layout,
                                    std::span<const Vector> starts, const Stop& stop) {
  Cooler cooler(channel, layout, starts);
  try {
    cooler.cool(kHurrying, stop);
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): any point can be proved.
  }
  cooler.prove({});
  return std::move(cooler).proved();
}

}  // namespace errorfloor

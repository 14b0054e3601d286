#include "iterative/evolution.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace errorfloor {
namespace {

// Members come in mirrored pairs, and only a pair that is split says where the boundary lies.
constexpr std::size_t kPairs = 16;
// With a little under half of the members failing, the centre lies just inside the boundary.
constexpr double kFailingShare = 0.4;
// How strongly a generation turns the centre towards its failures, and corrects its length. Both
// are relative to the spread of the cloud, so the steps shrink as that does.
constexpr double kTurnRate = 3;
constexpr double kLengthRate = 2;
// On a tiny code the spread per entry is large, and this keeps the length from jumping.
constexpr double kLargestEntrySpread = 0.1;

}  // namespace

Noise evolve(Probe& probe, const Noise& start, Random& random, Cooling spread, int generations) {
  const std::size_t bits = start.size();
  Noise best = start;
  Noise centre = start;
  std::vector<Noise> offsets(kPairs, Noise(bits));
  std::vector<double> cloud(2 * kPairs * bits);
  const auto member = [&](std::size_t index) {
    return std::span(cloud).subspan(index * bits, bits);
  };

  for (int generation = 0; generation < generations; ++generation) {
    const double size = length(centre);
    const double share = spread.at(generation, generations);
    for (std::size_t pair = 0; pair < kPairs; ++pair) {
      Noise& offset = offsets[pair];
      draw_noise(probe.graph(), share * size, random, offset);
      add_multiple(offset, -dot(offset, centre) / (size * size), centre);
      std::ranges::transform(centre, offset, member(2 * pair).begin(), std::plus<>());
      std::ranges::transform(centre, offset, member(2 * pair + 1).begin(), std::minus<>());
    }
    const auto failed = probe.fails(cloud);
    // Members are all about as long, so only the first that could be the best is tested further.
    bool tried_one = size >= length(best);
    for (std::size_t index = 0; index < failed.size(); ++index) {
      if (failed[index] == 0) continue;
      const double pull = (index % 2 == 0 ? kTurnRate : -kTurnRate) / (2 * kPairs);
      add_multiple(centre, pull, offsets[index / 2]);
      if (tried_one || length(member(index)) >= length(best)) continue;
      tried_one = true;
      Noise failure(member(index).begin(), member(index).end());
      if (probe.fails_firmly(failure)) best = std::move(failure);
    }
    const double excess =
        static_cast<double>(std::ranges::count(failed, 1)) / (2 * kPairs) - kFailingShare;
    const double entry_spread = std::min(share / std::sqrt(bits), kLargestEntrySpread);
    centre = scaled(centre, (1 - kLengthRate * excess * entry_spread) * size / length(centre));
  }
  const auto on_axis = probe.shortest_failure(centre, kLlrPrecision);
  if (!on_axis) return best;
  return std::ranges::min(best, probe.firmed(*on_axis), {}, length);
}

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <vector>

#include "sampling/mixture.hpp"
#include "sampling/verdicts.hpp"

namespace errorfloor {

/// Frames on which decoding failed, one after another, among so many that were `drawn`.
struct Failures {
  std::vector<float> frames;
  /// What each was drawn from.
  std::vector<Source> sources;
  std::int64_t drawn = 0;
};

/// Draws from the mixture until so many frames are drawn, or so many of them have failed.
Failures draw_failures(const Mixture& mixture, const Verdicts& verdicts, std::int64_t most_frames,
                       std::int64_t most_failures, Random& random);

/// Draws so many frames from each component, whatever its share, and counts those that fail.
std::vector<int> failures_by_component(const Mixture& mixture, const Verdicts& verdicts,
                                       int frames_each, Random& random);

}  // namespace errorfloor

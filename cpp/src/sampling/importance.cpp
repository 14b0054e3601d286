#include "sampling/importance.hpp"

#include <algorithm>

#include "sampling/noise_source.hpp"

namespace errorfloor {
namespace {

// Some lanes idle while a call's last frames end, so a call has many; but they should stay in
// cache.
constexpr std::int64_t kLlrsPerCall = std::int64_t{1} << 20;
constexpr std::int64_t kFewestFramesPerCall = 64;
constexpr std::int64_t kMostFramesPerCall = 1024;

/// Decodes frames from `source_of(number)`, until `take(number, source, frame)` of a failure
/// returns false.
template <class SourceOf, class Take>
void for_each_failure(const Mixture& mixture, const Verdicts& verdicts, std::int64_t count,
                      Random& random, const SourceOf& source_of, const Take& take) {
  const std::int64_t bits = mixture.bits();
  const auto at_once = std::clamp(kLlrsPerCall / bits, kFewestFramesPerCall, kMostFramesPerCall);
  NoiseSource noise(mixture, random);
  std::vector<float> frames;
  std::vector<Source> sources(at_once);
  const auto frame = [&](std::int64_t index) {
    return std::span(frames).subspan(index * bits, bits);
  };
  for (std::int64_t first = 0; first < count; first += at_once) {
    const std::int64_t now = std::min(at_once, count - first);
    frames.resize(now * bits);
    for (std::int64_t index = 0; index < now; ++index) {
      sources[index] = source_of(first + index);
      noise.draw(sources[index], 1, frame(index));
    }
    const std::vector<std::uint8_t> failed = verdicts(frames);
    for (std::int64_t index = 0; index < now; ++index) {
      if (failed[index] != 0 && !take(first + index, sources[index], frame(index))) return;
    }
  }
}

}  // namespace

Failures draw_failures(const Mixture& mixture, const Verdicts& verdicts, std::int64_t most_frames,
                       std::int64_t most_failures, Random& random) {
  Failures failures{.frames = {}, .sources = {}, .drawn = most_frames};
  const auto source_of = [&](std::int64_t /*number*/) { return mixture.draw_source(random); };
  const auto take = [&](std::int64_t number, Source source, std::span<const float> frame) {
    failures.sources.push_back(source);
    failures.frames.insert(failures.frames.end(), frame.begin(), frame.end());
    if (--most_failures == 0) failures.drawn = number + 1;
    return most_failures > 0;
  };
  for_each_failure(mixture, verdicts, most_frames, random, source_of, take);
  return failures;
}

std::vector<int> failures_by_component(const Mixture& mixture, const Verdicts& verdicts,
                                       int frames_each, Random& random) {
  std::vector<int> failures(mixture.components());
  const auto source_of = [&](std::int64_t number) {
    return mixture.draw_source_in(static_cast<int>(number / frames_each), random);
  };
  const auto take = [&](std::int64_t number, Source /*source*/, std::span<const float> /*frame*/) {
    ++failures[number / frames_each];
    return true;
  };
  for_each_failure(mixture, verdicts, std::ssize(failures) * frames_each, random, source_of, take);
  return failures;
}

}  // namespace errorfloor

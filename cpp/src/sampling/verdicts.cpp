#include "sampling/verdicts.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "iterative/lane_decoder.hpp"
#include "simd/flush_denormals.hpp"

namespace errorfloor {
namespace {

/// Puts a frame of the transmitted bits into a lane, as the decoder holds it.
template <class Number>
class FrameLoader {
 public:
  explicit FrameLoader(const IterativeDecoder& decoder)
      : arithmetic_(decoder.graph(), decoder.options()),
        places_(decoder.graph().transmitted_bits().begin(),
                decoder.graph().transmitted_bits().end()),
        quantised_(places_.size()) {}

  [[nodiscard]] std::size_t length() const { return places_.size(); }

  void load(const float* llrs, std::span<Number> frame) {
    const std::size_t count = length();
    const bool is_in_place = count == frame.size();
    Number* quantised = is_in_place ? frame.data() : quantised_.data();
    if constexpr (std::is_integral_v<Number>) {
      // In single precision and without branches, since this loop takes as long as an iteration.
      constexpr float kWhole = 0x1.8p23F;
      const auto steps = static_cast<float>(1 / arithmetic_.unit);
      const auto limit = static_cast<int>(arithmetic_.channel_limit);
      for (std::size_t bit = 0; bit < count; ++bit) {
        const auto level = static_cast<int>((llrs[bit] * steps + kWhole) - kWhole);
        quantised[bit] = static_cast<Number>(std::max(std::min(level, limit), -limit));
      }
    } else {
      std::transform(llrs, llrs + count, quantised,
                     [&](float llr) { return static_cast<float>(arithmetic_.quantised(llr)); });
    }
    for (std::size_t bit = 0; bit < count && !is_in_place; ++bit) {
      frame[places_[bit]] = quantised[bit];
    }
  }

 private:
  Arithmetic arithmetic_;
  std::vector<int> places_;
  std::vector<Number> quantised_;
};

template <class Number>
class LaneVerdicts {
 public:
  LaneVerdicts(const IterativeDecoder& decoder, const Experiment& experiment, std::uint64_t seed)
      : has_random_ties_(experiment.codewords.has_value()),
        lanes_(decoder, simd::active_kernels(), has_random_ties_),
        loader_(decoder),
        sent_(experiment),
        next_word_(static_cast<std::int64_t>(seed >> 2)) {}

  std::vector<std::uint8_t> of(std::span<const float> frames, const Stop& stop) {
    const simd::FlushDenormals flush;
    std::vector<std::uint8_t> failed(frames.size() / loader_.length());
    const auto load = [&](std::int64_t frame, int lane) {
      loader_.load(&frames[frame * loader_.length()], lanes_.frame_of(lane));
      if (has_random_ties_) sent_.mark_ties(next_word_++, lanes_.ties_of(lane));
    };
    const auto judge = [&](std::int64_t frame, int lane, int /*iterations*/) {
      failed[frame] = lanes_.has_failed(lane);
    };
    lanes_.decode(std::ssize(failed), load, judge, stop);
    return failed;
  }

 private:
  bool has_random_ties_;
  LaneDecoder<Number> lanes_;
  FrameLoader<Number> loader_;
  SentWords sent_;
  std::int64_t next_word_;
};

template <class Number>
void keep_if_fewer(const LaneDecoder<Number>& lanes, int lane, int bits, std::vector<int>& fewest) {
  std::vector<int> wrong;
  for (int bit = 0; bit < bits; ++bit) {
    if (lanes.is_one(lane, bit)) wrong.push_back(bit);
  }
  if (!wrong.empty() && (fewest.empty() || wrong.size() <= fewest.size()))
    fewest = std::move(wrong);
}

}  // namespace

Verdicts verdicts_in_lanes(const IterativeDecoder& decoder, const Experiment& experiment,
                           std::uint64_t seed, const Stop& stop) {
  return with_number_of(decoder.lane_bits(), [&]<class Number>(Number) -> Verdicts {
    return [verdicts = std::make_shared<LaneVerdicts<Number>>(decoder, experiment, seed),
            &stop](std::span<const float> frames) { return verdicts->of(frames, stop); };
  });
}

std::vector<std::vector<int>> fewest_wrong_bits(const IterativeDecoder& decoder,
                                                std::span<const float> frames, const Stop& stop) {
  const simd::FlushDenormals flush;
  LaneDecoder<float> lanes(decoder);
  const Graph& graph = decoder.graph();
  const std::size_t length = graph.transmitted_bits().size();
  std::vector<std::vector<int>> fewest(frames.size() / length);
  std::vector<double> llr(graph.bits());
  for (std::size_t first = 0; first < fewest.size(); first += lanes.lanes()) {
    const auto count =
        static_cast<int>(std::min<std::size_t>(lanes.lanes(), fewest.size() - first));
    for (int lane = 0; lane < count; ++lane) {
      const float* sent = &frames[(first + lane) * length];
      for (const int bit : graph.transmitted_bits()) llr[bit] = *sent++;
      lanes.load(lane, llr);
    }
    for (int iteration = 0; iteration < decoder.options().iterations; ++iteration) {
      stop.throw_if_requested();
      lanes.sweep(false);
      for (int lane = 0; lane < count; ++lane) {
        keep_if_fewer(lanes, lane, graph.bits(), fewest[first + lane]);
      }
    }
  }
  return fewest;
}

}  // namespace errorfloor

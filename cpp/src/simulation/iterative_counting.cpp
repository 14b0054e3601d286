#include <algorithm>

#include "iterative/lane_decoder.hpp"
#include "simd/flush_denormals.hpp"
#include "simulation/experiment.hpp"

namespace errorfloor {
namespace {

template <class Number>
ErrorCount count_in_lanes(const IterativeDecoder& decoder, const Experiment& experiment,
                          std::int64_t first, std::int64_t frames, const Stop& stop) {
  const bool has_random_ties = experiment.codewords.has_value();
  LaneDecoder<Number> lanes(decoder, simd::active_kernels(), has_random_ties);
  FrameSource<Number> source(experiment.graph, experiment.distribution, experiment.options.seed);
  SentWords sent(experiment);
  const auto load = [&](std::int64_t frame, int lane) {
    source.draw(first + frame, lanes.frame_of(lane));
    if (has_random_ties) sent.mark_ties(first + frame, lanes.ties_of(lane));
  };
  ErrorCount count;
  const auto judge = [&](std::int64_t frame, int lane, int iterations) {
    count.iterations += iterations;
    if (!lanes.has_failed(lane)) return;
    const auto wrong = [&](std::span<const int> bits) {
      const auto is_wrong = [&](int bit) { return lanes.is_one(lane, bit); };
      return static_cast<int>(std::ranges::count_if(bits, is_wrong));
    };
    const int in_information = wrong(experiment.options.information_bits);
    count.errors.push_back({.frame = first + frame,
                            .wrong_bits = wrong(decoder.counted_bits()),
                            .wrong_information_bits = in_information,
                            .harms_information = in_information > 0});
  };
  lanes.decode(frames, load, judge, stop);
  std::ranges::sort(count.errors, {}, &FrameError::frame);
  return count;
}

}  // namespace

ErrorCount count_errors(const IterativeDecoder& decoder, const Experiment& experiment,
                        std::int64_t first, std::int64_t frames, const Stop& stop) {
  const simd::FlushDenormals flush;
  return with_number_of(experiment.distribution.arithmetic.lane_bits, [&]<class Number>(Number) {
    return count_in_lanes<Number>(decoder, experiment, first, frames, stop);
  });
}

}  // namespace errorfloor

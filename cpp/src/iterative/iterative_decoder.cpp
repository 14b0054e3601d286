#include "errorfloor/iterative_decoder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>

#include "graph/frames.hpp"
#include "iterative/check_order.hpp"
#include "iterative/fixed_bits.hpp"
#include "iterative/lane_decoder.hpp"
#include "simd/flush_denormals.hpp"

namespace errorfloor {
namespace {

void require(bool holds, const std::string& expectation, double value) {
  if (!holds) throw std::invalid_argument(expectation + ", not " + std::to_string(value));
}

std::size_t count_valid_frames(const Graph& graph, std::span<const double> llrs) {
  const std::size_t frames = count_frames(graph, llrs);
  require_consistent_fixed_bits(graph, llrs);
  return frames;
}

/// Decodes in the narrowest lanes that suit the LLRs, and calls `done(lanes, frame, lane,
/// iterations)`.
template <class Done>
void decode_in_lanes(const IterativeDecoder& decoder, std::span<const double> llrs,
                     const Stop& stop, const Done& done) {
  const simd::FlushDenormals flush;
  const int lane_bits = decoder.lane_bits();
  with_number_of(lane_bits < 32 && needs_floats(llrs) ? 32 : lane_bits, [&]<class Number>(Number) {
    LaneDecoder<Number> lanes(decoder);
    const auto pass_on = [&](std::int64_t frame, int lane, int iterations) {
      done(lanes, frame, lane, iterations);
    };
    lanes.decode(llrs, pass_on, stop);
  });
}

}  // namespace

IterativeDecoder::IterativeDecoder(Graph graph, const IterativeOptions& options)
    : graph_(std::move(graph)), options_(options), counted_bits_(graph_.bits()) {
  std::iota(counted_bits_.begin(), counted_bits_.end(), 0);
  require(options.iterations >= 1, "iterations must be at least 1", options.iterations);
  require(options.scale > 0 && options.scale <= 1, "scale must be above 0 and at most 1",
          options.scale);
  require(options.offset >= 0 && std::isfinite(options.offset),
          "offset must be finite and at least 0", options.offset);
  require(options.step >= 0 && std::isfinite(options.step), "step must be finite and at least 0",
          options.step);
  require(options.clip > 0 && options.clip >= options.step,
          "clip must be above 0 and at least one step", options.clip);
  require(options.channel_clip == 0 || options.channel_clip >= options.step,
          "channel_clip must be above 0 and at least one step", options.channel_clip);
  require(options.posterior_clip > 0 && options.posterior_clip >= options.step,
          "posterior_clip must be above 0 and at least one step", options.posterior_clip);
  const bool is_plain = options.scale == 1 && options.offset == 0 && options.step == 0 &&
                        options.channel_clip == 0 &&
                        std::isinf(std::min(options.clip, options.posterior_clip));
  if (options.rule != CheckRule::min_sum && !is_plain) {
    throw std::invalid_argument("scale, offset, the clips and step apply to min-sum only");
  }
  require_order_of_layers(options, graph_.checks());
}

int IterativeDecoder::lane_bits() const { return Arithmetic(graph_, options_).lane_bits; }

IterativeDecoder IterativeDecoder::counting_errors_in(std::vector<int> bits) const {
  const auto is_bit = [&](int bit) { return bit >= 0 && bit < graph_.bits(); };
  if (bits.empty() || !std::ranges::all_of(bits, is_bit)) {
    throw std::invalid_argument("errors must be counted in one or more of the bits 0 to " +
                                std::to_string(graph_.bits() - 1));
  }
  IterativeDecoder decoder = *this;
  decoder.counted_bits_ = std::move(bits);
  return decoder;
}

IterativeResults IterativeDecoder::decode(std::span<const double> llrs, const Stop& stop) const {
  const std::size_t frames = count_valid_frames(graph_, llrs);
  IterativeResults results{.posteriors = std::vector<double>(llrs.size()),
                           .is_codeword = std::vector<std::uint8_t>(frames),
                           .iterations = std::vector<int>(frames)};
  decode_in_lanes(*this, llrs, stop,
                  [&](const auto& lanes, std::int64_t frame, int lane, int iterations) {
                    for (int bit = 0; bit < graph_.bits(); ++bit) {
                      results.posteriors[frame * graph_.bits() + bit] = lanes.posterior(lane, bit);
                    }
                    results.is_codeword[frame] = lanes.is_codeword(lane);
                    results.iterations[frame] = iterations;
                  });
  return results;
}

std::vector<std::uint8_t> IterativeDecoder::fails(std::span<const double> llrs,
                                                  const Stop& stop) const {
  std::vector<std::uint8_t> failed(count_valid_frames(graph_, llrs));
  decode_in_lanes(*this, llrs, stop,
                  [&](const auto& lanes, std::int64_t frame, int lane, int /*iterations*/) {
                    failed[frame] = lanes.has_failed(lane);
                  });
  return failed;
}

}  // namespace errorfloor

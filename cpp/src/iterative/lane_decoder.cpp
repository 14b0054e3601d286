#include "iterative/lane_decoder.hpp"

#include <algorithm>
#include <cmath>

namespace errorfloor {

template <class Number>
LaneDecoder<Number>::LaneDecoder(const IterativeDecoder& decoder, const simd::Kernels& kernels,
                                 bool with_ties)
    : decoder_(decoder),
      arithmetic_(decoder.graph(), decoder.options()),
      order_(decoder.graph(), decoder.options()),
      kernels_(&kernels),
      lanes_(kernels.lanes_of<Number>()),
      frame_stride_(simd::padded_frame<Number>(decoder.graph().bits())),
      has_ties_(with_ties),
      frames_(lanes_, frame_stride_),
      tie_frames_(with_ties ? lanes_ : 0, frame_stride_),
      ties_(with_ties ? bits() + kBitsAtOnce : 0, lanes_),
      posterior_(bits() + kBitsAtOnce, lanes_),
      previous_(decoder.options().schedule == Schedule::layered ? 0 : bits() + kBitsAtOnce, lanes_),
      messages_(decoder.graph().edges(), lanes_),
      thresholds_(2 * arithmetic_.thresholds.size(), lanes_),
      scratch_(kScratchRowsPerEdge * order_.largest_degree, lanes_),
      continuing_(1, lanes_),
      verdict_(kVerdictRows, lanes_) {
  std::size_t row = 0;
  for (const auto& [size, amount] : arithmetic_.thresholds) {
    std::fill_n(&thresholds_.at(row++, 0), lanes_, static_cast<Number>(size));
    std::fill_n(&thresholds_.at(row++, 0), lanes_, static_cast<Number>(amount));
  }
}

template <class Number>
SweepPlan LaneDecoder<Number>::plan() const {
  const IterativeOptions& options = decoder_.options();
  return {.bits = decoder_.graph().bits(),
          .edges = decoder_.graph().edges(),
          .edge_bits = order_.edge_bits.data(),
          .run_count = static_cast<int>(order_.runs.size()),
          .runs = order_.runs.data(),
          .sum_product = options.rule != CheckRule::min_sum,
          .rounds_as_in_0_1 = options.rule == CheckRule::sum_product_0_1,
          .layered = options.schedule == Schedule::layered,
          .ceiling = arithmetic_.message_limit,
          .posterior_limit = arithmetic_.posterior_limit,
          .scale = arithmetic_.scale,
          .offset = arithmetic_.offset,
          .rounds = arithmetic_.rounds,
          .threshold_count = static_cast<int>(arithmetic_.thresholds.size()),
          .thresholds = thresholds_.data()};
}

template <class Number>
void LaneDecoder<Number>::load(int lane, std::span<const double> llr) {
  const std::span<Number> frame = frame_of(lane);
  std::ranges::transform(llr, frame.begin(), [&](double value) {
    return static_cast<Number>(arithmetic_.quantised(value));
  });
  for (const int bit : decoder_.graph().punctured_bits()) frame[bit] = 0;
  begin_frame(lane);
}

template <class Number>
void LaneDecoder<Number>::begin_frame(int lane) {
  continuing_.at(0, lane) = 0;
  has_new_frames_ = true;
}

template <class Number>
void LaneDecoder<Number>::sweep(bool with_verdict, float* tape) {
  const auto kernel = sizeof(Number) == 1   ? kernels_->sweep_bytes
                      : sizeof(Number) == 2 ? kernels_->sweep_shorts
                                            : kernels_->sweep_floats;
  kernel({.plan = plan(),
          .frames = frames_.data(),
          .tie_frames = has_ties_ ? tie_frames_.data() : nullptr,
          .frame_stride = frame_stride_,
          .continuing = continuing_.data(),
          .has_new_frames = has_new_frames_,
          .posterior = posterior_.data(),
          .previous = previous_.data(),
          .ties = ties_.data(),
          .messages = messages_.data(),
          .tape = tape,
          .verdict = with_verdict ? verdict_.data() : nullptr,
          .scratch = scratch_.data()});
  continuing_.fill(-1);
  has_new_frames_ = false;
}

template <class Number>
double LaneDecoder<Number>::posterior(int lane, int bit) const {
  const double value = posterior_.at(bit, lane);
  return std::abs(value) > kCertain / 2 ? value * HUGE_VAL : value * arithmetic_.unit;
}

template <class Number>
bool LaneDecoder<Number>::has_failed(int lane) const {
  const auto counted = decoder_.counted_bits();
  return has_ones(lane) && std::ranges::any_of(counted, [&](int bit) { return is_one(lane, bit); });
}

template <class Number>
void LaneDecoder<Number>::decode(std::int64_t frames, const Load& load, const Done& done,
                                 const Stop& stop) {
  struct Slot {
    std::int64_t frame = 0;
    int iterations = -1;  // While the lane is free.
  };
  const IterativeOptions& options = decoder_.options();
  const int sweeps_per_poll = sweeps_between_stops(decoder_.graph());
  std::vector<Slot> slots(lanes_);
  for (std::int64_t next = 0, finished = 0, sweeps = 0; finished < frames; ++sweeps) {
    if (sweeps % sweeps_per_poll == 0) stop.throw_if_requested();
    bool with_verdict = options.early_stop;
    for (int lane = 0; lane < lanes_; ++lane) {
      Slot& slot = slots[lane];
      if (slot.iterations < 0 && next < frames) {
        load(next, lane);
        begin_frame(lane);
        slot = {.frame = next++, .iterations = 0};
      }
      if (slot.iterations >= 0) ++slot.iterations;
      if (slot.iterations == options.iterations) with_verdict = true;
    }
    sweep(with_verdict);
    for (int lane = 0; lane < lanes_ && with_verdict; ++lane) {
      Slot& slot = slots[lane];
      const bool stops_early = slot.iterations > 0 && options.early_stop && is_codeword(lane);
      if (!stops_early && slot.iterations != options.iterations) continue;
      done(slot.frame, lane, slot.iterations);
      slot.iterations = -1;
      ++finished;
    }
  }
}

template <class Number>
void LaneDecoder<Number>::decode(std::span<const double> llrs, const Done& done, const Stop& stop) {
  const auto frames = static_cast<std::int64_t>(llrs.size() / bits());
  const Load load_llrs = [&](std::int64_t frame, int lane) {
    load(lane, llrs.subspan(frame * bits(), bits()));
  };
  decode(frames, load_llrs, done, stop);
}

template class LaneDecoder<float>;
template class LaneDecoder<std::int16_t>;
template class LaneDecoder<std::int8_t>;

}  // namespace errorfloor

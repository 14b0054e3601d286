#include "iterative/lane_decoder.hpp"

#include <algorithm>
#include <cmath>

namespace errorfloor {
namespace {

// Messages grow without bound once a frame is decoded, so they saturate. An infinite LLR becomes a
// number that no sum of messages can move.
constexpr double kSaturated = 0x1p96;
constexpr float kCertain = 0x1p126F;
// Enough work between two polls of the Stop that asking costs little.
constexpr int kEdgesBetweenStops = 20'000;

std::size_t largest_degree(const Graph& graph) {
  std::size_t largest = 1;
  for (int check = 0; check < graph.checks(); ++check) {
    largest = std::max(largest, graph.bits_of(check).size());
  }
  return largest;
}

double ceiling_of(const IterativeOptions& options) {
  // The allowance keeps 0.3 / 0.1 at three steps.
  const double clip =
      options.step > 0 ? std::floor(options.clip / options.step + 1e-9) : options.clip;
  return std::min(clip, kSaturated);
}

}  // namespace

LaneDecoder::LaneDecoder(const IterativeDecoder& decoder)
    : graph_(decoder.graph()),
      options_(decoder.options()),
      counted_bits_(decoder.counted_bits().begin(), decoder.counted_bits().end()),
      kernels_(&simd::active_kernels()),
      unit_(options_.step > 0 ? options_.step : 1),
      ceiling_(static_cast<float>(ceiling_of(options_))),
      channel_(graph_.bits(), lanes()),
      posterior_(graph_.bits(), lanes()),
      previous_(graph_.bits(), lanes()),
      messages_(graph_.edges(), lanes()),
      continuing_(1, lanes()),
      verdict_(kVerdictRows, lanes()),
      scratch_(kScratchRowsPerEdge * largest_degree(graph_), lanes()) {
  for (int check = 0; check < graph_.checks(); ++check) {
    const auto bits = graph_.bits_of(check);
    edge_bits_.insert(edge_bits_.end(), bits.begin(), bits.end());
    starts_.push_back(static_cast<int>(edge_bits_.size()));
  }
}

SweepPlan LaneDecoder::plan() const {
  return {.bits = graph_.bits(),
          .checks = graph_.checks(),
          .starts = starts_.data(),
          .edge_bits = edge_bits_.data(),
          .counted = static_cast<int>(counted_bits_.size()),
          .counted_bits = counted_bits_.data(),
          .sum_product = options_.rule == CheckRule::sum_product,
          .layered = options_.schedule == Schedule::layered,
          .scale = static_cast<float>(options_.scale),
          .offset = static_cast<float>(std::min(options_.offset / unit_, kSaturated)),
          .ceiling = ceiling_,
          .rounds = options_.step > 0};
}

void LaneDecoder::load(int lane, std::span<const double> llr) {
  const double ceiling = ceiling_;
  const bool rounds = options_.step > 0;
  for (std::size_t bit = 0; bit < llr.size(); ++bit) {
    double value = rounds ? std::nearbyint(llr[bit] / unit_) : llr[bit];
    if (std::abs(value) > ceiling) {
      value = std::copysign(std::isinf(llr[bit]) ? kCertain : ceiling, value);
    }
    channel_.at(bit, lane) = static_cast<float>(value);
  }
  for (const int bit : graph_.punctured_bits()) channel_.at(bit, lane) = 0;
  continuing_.at(0, lane) = 0;
}

void LaneDecoder::sweep(bool with_verdict, float* tape) {
  kernels_->sweep({.plan = plan(),
                   .channel = channel_.data(),
                   .posterior = posterior_.data(),
                   .previous = previous_.data(),
                   .messages = messages_.data(),
                   .tape = tape,
                   .continuing = continuing_.data(),
                   .verdict = with_verdict ? verdict_.data() : nullptr,
                   .scratch = scratch_.data()});
  continuing_.fill(1);
}

double LaneDecoder::posterior(int lane, int bit) const {
  const float value = posterior_.at(bit, lane);
  return std::abs(value) > kCertain / 2 ? value * HUGE_VAL : value * unit_;
}

void LaneDecoder::decode(std::span<const double> llrs, const Stop& stop, const Done& done) {
  struct Slot {
    std::size_t frame = 0;
    int iterations = -1;  // While the lane is free.
  };
  const std::size_t bits = graph_.bits();
  const std::size_t frames = llrs.size() / bits;
  const int sweeps_between_stops = 1 + kEdgesBetweenStops / (graph_.edges() + graph_.bits());
  std::vector<Slot> slots(lanes());
  for (std::size_t next = 0, finished = 0, sweeps = 0; finished < frames; ++sweeps) {
    if (sweeps % sweeps_between_stops == 0) stop.throw_if_requested();
    bool with_verdict = options_.early_stop;
    for (int lane = 0; lane < lanes(); ++lane) {
      Slot& slot = slots[lane];
      if (slot.iterations < 0 && next < frames) {
        load(lane, llrs.subspan(next * bits, bits));
        slot = {.frame = next++, .iterations = 0};
      }
      if (slot.iterations >= 0) ++slot.iterations;
      if (slot.iterations == options_.iterations) with_verdict = true;
    }
    sweep(with_verdict);
    for (int lane = 0; lane < lanes() && with_verdict; ++lane) {
      Slot& slot = slots[lane];
      const bool stops_early = slot.iterations > 0 && options_.early_stop && is_codeword(lane);
      if (!stops_early && slot.iterations != options_.iterations) continue;
      done(slot.frame, lane, slot.iterations);
      slot.iterations = -1;
      ++finished;
    }
  }
}

}  // namespace errorfloor

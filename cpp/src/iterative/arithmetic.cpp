#include "iterative/arithmetic.hpp"

#include <algorithm>
#include <limits>

namespace errorfloor {
namespace {

// Messages grow without bound once a frame is decoded, so they saturate.
constexpr double kSaturated = 0x1p96;
// Each threshold costs a check six operations, so with more of them floats are faster.
constexpr std::size_t kMostThresholds = 40;

float limit_in_steps(double clip, double step) {
  // The allowance keeps 0.3 / 0.1 at three steps.
  return static_cast<float>(std::min(step > 0 ? std::floor(clip / step + 1e-9) : clip, kSaturated));
}

/// What the kernel on floats would send, which the integer kernels must reproduce.
int corrected(const Arithmetic& arithmetic, int size) {
  const float scaled = static_cast<float>(size) * arithmetic.scale - arithmetic.offset;
  return static_cast<int>(std::nearbyint(std::max(scaled, 0.0F)));
}

std::vector<Arithmetic::Threshold> thresholds_of(const Arithmetic& arithmetic) {
  std::vector<Arithmetic::Threshold> thresholds;
  for (int size = 0; size < static_cast<int>(arithmetic.message_limit); ++size) {
    const int amount = 1 + corrected(arithmetic, size) - corrected(arithmetic, size + 1);
    if (amount != 0) thresholds.push_back({.size = size, .amount = amount});
    if (thresholds.size() > kMostThresholds) break;
  }
  return thresholds;
}

std::size_t largest_bit_degree(const Graph& graph) {
  std::size_t largest = 0;
  for (int bit = 0; bit < graph.bits(); ++bit) {
    largest = std::max(largest, graph.checks_of(bit).size());
  }
  return largest;
}

}  // namespace

Arithmetic::Arithmetic(const Graph& graph, const IterativeOptions& options)
    : unit(options.step > 0 ? options.step : 1),
      rounds(options.step > 0),
      channel_limit(limit_in_steps(options.channel_clip > 0 ? options.channel_clip : options.clip,
                                   options.step)),
      message_limit(limit_in_steps(std::min(options.clip, options.posterior_clip), options.step)),
      posterior_limit(std::isinf(options.posterior_clip)
                          ? 0
                          : limit_in_steps(options.posterior_clip, options.step)),
      scale(static_cast<float>(options.scale)),
      offset(static_cast<float>(std::min(options.offset / unit, kSaturated))) {
  constexpr double kMostInByte = std::numeric_limits<std::int8_t>::max();
  constexpr double kMostInShort = std::numeric_limits<std::int16_t>::max();
  if (!rounds || message_limit > kMostInShort) return;
  const double message = corrected(*this, static_cast<int>(message_limit));
  const double exact_sum = channel_limit + message * static_cast<double>(largest_bit_degree(graph));
  if (posterior_limit >= exact_sum) posterior_limit = 0;
  // A byte saturates by itself, while a short needs room for one more message above the limit.
  const double held = std::max(channel_limit, posterior_limit);
  const bool sums_are_cut = posterior_limit > 0 && options.schedule == Schedule::layered;
  const double largest = std::max<double>(sums_are_cut ? held : exact_sum, message_limit);
  const double before_cutting = posterior_limit > 0 ? std::max(largest, held + message) : largest;
  thresholds = thresholds_of(*this);
  if (thresholds.size() > kMostThresholds) return;
  if ((sums_are_cut ? largest : before_cutting) <= kMostInByte) {
    lane_bits = 8;
  } else if (before_cutting <= kMostInShort) {
    lane_bits = 16;
  }
}

bool needs_floats(std::span<const double> llrs) {
  return std::ranges::any_of(llrs, [](double llr) { return std::isinf(llr); });
}

}  // namespace errorfloor

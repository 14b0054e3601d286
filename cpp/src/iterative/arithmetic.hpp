#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "errorfloor/iterative_decoder.hpp"
#include "iterative/sweep_call.hpp"

namespace errorfloor {

/// A decoder's limits, and the narrowest lanes that give its results. Quantised values are counted
/// in steps.
struct Arithmetic {
  /// A check sends `amount` less once the least magnitude exceeds `size`.
  struct Threshold {
    int size;
    int amount;
  };

  Arithmetic(const Graph& graph, const IterativeOptions& options);

  /// The channel's LLR as the decoder holds it.
  [[nodiscard]] double quantised(double llr) const {
    // Adding this rounds to even without a call to the maths library. Larger doubles are whole.
    constexpr double kWhole = 0x1p52;
    double size = std::min<double>(rounds ? std::abs(llr / unit) : std::abs(llr), channel_limit);
    if (rounds && size < kWhole) size = (size + kWhole) - kWhole;
    return std::copysign(std::isinf(llr) ? kCertain : size, llr);
  }

  double unit;
  bool rounds;
  float channel_limit;
  float message_limit;
  float posterior_limit;  // 0 if no posterior ever reaches one.
  float scale;
  float offset;
  int lane_bits = 32;
  std::vector<Threshold> thresholds;  // For integer lanes.
};

/// Integer lanes have no room for an infinite LLR.
bool needs_floats(std::span<const double> llrs);

/// Calls `work` with a number of the type that lanes of so many bits hold.
template <class Work>
auto with_number_of(int lane_bits, const Work& work) {
  if (lane_bits == 8) return work(std::int8_t{});
  if (lane_bits == 16) return work(std::int16_t{});
  return work(float{});
}

}  // namespace errorfloor

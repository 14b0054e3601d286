#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "errorfloor/export.h"
#include "errorfloor/graph.hpp"

namespace errorfloor {

enum class CheckRule : std::uint8_t {
  min_sum,
  sum_product,
  /// Sum-product with the rounding of release 0.1, which is several times slower.
  sum_product_0_1,
};

enum class Schedule : std::uint8_t {
  /// All checks hear the posteriors of the last iteration.
  flooding,
  /// The checks take turns in their order, and each hears those before it.
  layered,
};

struct IterativeOptions {
  CheckRule rule = CheckRule::min_sum;
  Schedule schedule = Schedule::flooding;
  int iterations = 50;
  /// Stop after the first iteration that gives a codeword.
  bool early_stop = true;

  // Min-sum only. A check sends the magnitude max(0, scale × least - offset).
  double scale = 1;
  double offset = 0;
  /// The largest magnitude of a finite LLR or a message.
  double clip = std::numeric_limits<double>::infinity();
  /// Unless 0, LLRs and messages are rounded to multiples of this, ties to even.
  double step = 0;
  /// Unless 0, this takes the place of `clip` for the channel's LLRs.
  double channel_clip = 0;
  /// The largest magnitude of a posterior, and of a bit's message to a check.
  double posterior_clip = std::numeric_limits<double>::infinity();

  /// Layered only. The checks are split into as many equal runs as this has entries, and the runs
  /// take their turns in this order.
  std::vector<int> layer_order{};  // NOLINT: with it, an initializer may leave this member out.
};

/// The clip of a fixed-point number with so many bits, one of which is its sign.
constexpr double fixed_point_clip(int bits, double step) {
  return static_cast<double>((std::int64_t{1} << (bits - 1)) - 1) * step;
}

/// Frames one after another. A bit is decided as 1 unless its posterior is above 0.
struct IterativeResults {
  std::vector<double> posteriors;
  std::vector<std::uint8_t> is_codeword;
  std::vector<int> iterations;
};

/// Message passing with one frame per vector lane, in single precision or, where that gives the
/// same results, in 8-bit or 16-bit integers. A positive LLR favours 0, an infinite one fixes its
/// bit, and those of punctured bits are ignored. Safe to share among threads.
class IterativeDecoder {
 public:
  /// Throws std::invalid_argument.
  ERRORFLOOR_API explicit IterativeDecoder(Graph graph, const IterativeOptions& options = {});

  /// Decodes frames stored one after another. Throws std::invalid_argument or Stopped.
  [[nodiscard]] ERRORFLOOR_API IterativeResults decode(std::span<const double> llrs,
                                                       const Stop& stop = {}) const;
  /// For each frame, 1 where `decode` would decide any of the `counted_bits` as 1.
  [[nodiscard]] ERRORFLOOR_API std::vector<std::uint8_t> fails(std::span<const double> llrs,
                                                               const Stop& stop = {}) const;

  /// The same decoder, whose `fails` asks about these bits alone, such as the information bits.
  /// Throws std::invalid_argument.
  [[nodiscard]] ERRORFLOOR_API IterativeDecoder counting_errors_in(std::vector<int> bits) const;

  /// The bits per vector lane for finite LLRs: 8 or 16 for integers, or 32 for floats.
  [[nodiscard]] ERRORFLOOR_API int lane_bits() const;
  /// All bits, unless `counting_errors_in` chose others.
  [[nodiscard]] std::span<const int> counted_bits() const { return counted_bits_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const IterativeOptions& options() const { return options_; }

 private:
  Graph graph_;
  IterativeOptions options_;
  std::vector<int> counted_bits_;
};

}  // namespace errorfloor

#pragma once

#include <cstddef>
#include <limits>
#include <type_traits>

namespace errorfloor {

/// Consecutive checks of one degree.
struct DegreeRun {
  int count;
  int degree;
  bool is_bundled;  // Sum-product may take them kChecksPerBundle at a time.
};

/// With more, the parts of a bundle would no longer fit in the registers.
inline constexpr int kChecksPerBundle = 2;

/// A decoder as the kernels see it. The edges lie check by check, in the order of the checks'
/// turns.
struct SweepPlan {
  int bits;
  int edges;
  const int* edge_bits;
  int run_count;
  const DegreeRun* runs;
  bool sum_product;
  bool rounds_as_in_0_1;
  bool layered;
  // Quantised values are counted in steps, so that their sums are exact.
  float ceiling;          // Of the magnitudes that a check hears.
  float posterior_limit;  // 0 if no posterior is ever cut.
  // In lanes of floats, a check sends scale × least - offset, which it `rounds` or not.
  float scale;
  float offset;
  bool rounds;
  // In integer lanes, it sends the least, less the amount of each threshold that the least exceeds.
  int threshold_count;
  const void* thresholds;  // Two rows for each: the threshold and its amount.
};

/// A posterior of 0 is decided as 1, so this is the least that is decided as 0.
template <class Number>
inline constexpr Number kLeastPositive =
    std::is_floating_point_v<Number> ? std::numeric_limits<Number>::min() : 1;
/// An infinite LLR becomes this, which no sum of messages can move.
inline constexpr float kCertain = 0x1p126F;
/// Rows of scratch space for each edge of the largest check.
inline constexpr int kScratchRowsPerEdge = 2 * kChecksPerBundle;
/// The kernels work on this many bits at once, so frames and arrays of bits are padded to it.
inline constexpr int kBitsAtOnce = 16;

/// The rows of `SweepCall::verdict`, in which all ones mean yes. The second is only worked out for
/// the lanes in which the first holds.
enum VerdictRow : unsigned char { kHasOnes, kUnsatisfied, kVerdictRows };

/// One iteration. Per-lane arrays are aligned rows of a LaneArrayOf the kernel's numbers.
struct SweepCall {
  SweepPlan plan;
  const void* frames;      // The channel's LLRs: not rows, but one lane's frame after another.
  const void* tie_frames;  // Null, or likewise the least posterior that each bit decides as 0.
  std::ptrdiff_t frame_stride;
  const void* continuing;  // All ones, or 0 in a lane that begins a new frame.
  bool has_new_frames;
  void* posterior;  // A row per bit, as are the next two.
  void* previous;   // Flooding only.
  void* ties;       // The rows of `tie_frames`.
  void* messages;   // From the checks, a row per edge.
  void* tape;       // Out, unless null: the messages to the checks, a row per edge.
  void* verdict;    // Out, unless null.
  void* scratch;
};

/// One iteration backwards. Each array holds the derivatives of one chosen posterior by the
/// entries of the SweepCall array with the same name.
struct AdjointCall {
  SweepPlan plan;
  const float* tape;
  float* channel;  // To be added to `posterior` once the first iteration has been undone.
  float* posterior;
  float* previous;
  float* messages;
  float* scratch;
};

}  // namespace errorfloor

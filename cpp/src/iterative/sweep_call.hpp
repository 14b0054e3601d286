#pragma once

namespace errorfloor {

/// A decoder as the kernels see it. Check a has the edges from `starts[a]` to `starts[a + 1]`.
struct SweepPlan {
  int bits;
  int checks;
  const int* starts;
  const int* edge_bits;
  int counted;  // The verdict's lowest posterior is that of these bits.
  const int* counted_bits;
  bool sum_product;
  bool layered;
  float scale;
  float offset;
  float ceiling;
  bool rounds;
};

/// Rows of scratch space for each edge of the largest check.
inline constexpr int kScratchRowsPerEdge = 3;

/// The rows of `SweepCall::verdict`.
enum VerdictRow : unsigned char { kLowestPosterior, kLowestBit, kUnsatisfied, kVerdictRows };

/// One iteration. Per-lane arrays are aligned rows of a LaneArray.
struct SweepCall {
  SweepPlan plan;
  const float* channel;  // A row per bit, as are the next two.
  float* posterior;
  float* previous;
  float* messages;          // From the checks, a row per edge.
  float* tape;              // Out, unless null: the messages to the checks, a row per edge.
  const float* continuing;  // 1, or 0 in a lane that begins a new frame.
  float* verdict;           // Out, unless null.
  float* scratch;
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

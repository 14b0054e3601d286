#pragma once

namespace errorfloor {

/// Kernels prefetch the bit of the edge this far ahead, so `edge_rows` is padded by as much.
inline constexpr int kPrefetchEdges = 48;

/// Consecutive checks of one degree.
struct CheckRun {
  int count;
  int degree;
  float step;
};

/// Consecutive slots whose bits share a degree and are all punctured or all transmitted.
struct BitRun {
  int count;
  bool punctured;
  float step;
};

/// A ConeLayout as the plain pointers that kernels take.
struct ConeView {
  const CheckRun* check_runs;
  int check_run_count;
  const BitRun* bit_runs;
  int bit_run_count;
  const int* edge_rows;  // Per edge, the row of its bit's probe; the load is in the next row.
  int edges;
  int slots;
};

/// The lanes of a first-order method on the cone.
struct ConeState {
  float* point;        // Per slot: ω.
  float* exchange;     // Per slot two rows: the probe that checks read, the load that they add to.
  float* multipliers;  // Per edge: u, in units of its check's step.
};

}  // namespace errorfloor

#pragma once

#include <cstddef>

namespace errorfloor {
struct AdjointCall;
struct CellsCall;
struct CostSplitCall;
struct DensityCall;
struct DescentCall;
struct GaussianCall;
struct RandomBitsCall;
struct SweepCall;
struct CertifierCall;
}  // namespace errorfloor

namespace errorfloor::simd {

/// The vector kernels, compiled for one instruction set.
struct Kernels {
  const char* name;
  int lanes;  // Of floats.
  void (*descend)(const DescentCall&);
  void (*certify)(const CertifierCall&);
  void (*split_costs)(const CostSplitCall&);
  void (*sweep_floats)(const SweepCall&);
  void (*sweep_shorts)(const SweepCall&);
  void (*sweep_bytes)(const SweepCall&);
  void (*sweep_backwards)(const AdjointCall&);
  void (*draw_bits)(const RandomBitsCall&);
  void (*choose_cells)(const CellsCall&);
  void (*draw_gaussians)(const GaussianCall&);
  void (*sum_density)(const DensityCall&);

  template <class Number>
  [[nodiscard]] int lanes_of() const {
    return static_cast<int>(lanes * sizeof(float) / sizeof(Number));
  }
};

extern const Kernels kNarrow;
extern const Kernels kAvx2;
extern const Kernels kAvx512;

/// The widest that this processor runs, or the one that ERRORFLOOR_SIMD names.
const Kernels& active_kernels();
/// The narrow ones if they have enough lanes, since they need the least memory; else the active.
inline const Kernels& kernels_for(std::size_t lanes) {
  return lanes <= static_cast<std::size_t>(kNarrow.lanes) ? kNarrow : active_kernels();
}

}  // namespace errorfloor::simd

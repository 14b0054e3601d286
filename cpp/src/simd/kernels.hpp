#pragma once

namespace errorfloor {
struct AdjointCall;
struct DescentCall;
struct SweepCall;
struct CertifierCall;
}  // namespace errorfloor

namespace errorfloor::simd {

/// The vector kernels, compiled for one instruction set.
struct Kernels {
  const char* name;
  int lanes;
  void (*descend)(const DescentCall&);
  void (*certify)(const CertifierCall&);
  void (*sweep)(const SweepCall&);
  void (*sweep_backwards)(const AdjointCall&);
};

extern const Kernels kNarrow;
extern const Kernels kAvx2;
extern const Kernels kAvx512;

/// The widest that this processor runs, or the one that ERRORFLOOR_SIMD names.
const Kernels& active_kernels();
/// The narrow ones if they have enough lanes, since they need the least memory; else the active.
inline const Kernels& kernels_for(int lanes) {
  return lanes <= kNarrow.lanes ? kNarrow : active_kernels();
}

}  // namespace errorfloor::simd

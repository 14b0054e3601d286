#ifdef __aarch64__
#include <arm_neon.h>
#else
#include <emmintrin.h>
#endif

namespace errorfloor::simd {
namespace {

using Narrow = float __attribute__((vector_size(16)));

#ifdef __aarch64__
constexpr const char* kName = "neon";
Narrow max(Narrow a, Narrow b) { return vmaxq_f32(a, b); }
Narrow min(Narrow a, Narrow b) { return vminq_f32(a, b); }
Narrow sqrt(Narrow a) { return vsqrtq_f32(a); }
#else
constexpr const char* kName = "sse2";
Narrow max(Narrow a, Narrow b) { return _mm_max_ps(a, b); }
Narrow min(Narrow a, Narrow b) { return _mm_min_ps(a, b); }
Narrow sqrt(Narrow a) { return _mm_sqrt_ps(a); }
#endif
Narrow twice_plus(Narrow a, Narrow b) { return (a + a) + b; }

}  // namespace
}  // namespace errorfloor::simd

#include "kernels/kernel_table.hpp"

constinit const errorfloor::simd::Kernels errorfloor::simd::kNarrow = kernel_table<Narrow>(kName);

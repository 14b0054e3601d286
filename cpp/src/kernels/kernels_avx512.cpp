#include <immintrin.h>

namespace errorfloor::simd {
namespace {

using Avx512 = float __attribute__((vector_size(64)));

// The unmasked intrinsics are the same instructions, but draw a false warning from GCC 12.
constexpr __mmask16 kAll = 0xFFFF;
Avx512 max(Avx512 a, Avx512 b) { return _mm512_maskz_max_ps(kAll, a, b); }
Avx512 min(Avx512 a, Avx512 b) { return _mm512_maskz_min_ps(kAll, a, b); }
Avx512 sqrt(Avx512 a) { return _mm512_maskz_sqrt_ps(kAll, a); }
Avx512 twice_plus(Avx512 a, Avx512 b) { return _mm512_fmadd_ps(a, _mm512_set1_ps(2), b); }

}  // namespace
}  // namespace errorfloor::simd

#include "kernels/kernel_table.hpp"

constinit const errorfloor::simd::Kernels errorfloor::simd::kAvx512 =
    kernel_table<Avx512>("avx512");

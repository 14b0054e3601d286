#include <immintrin.h>

namespace errorfloor::simd {
namespace {

using Avx512 = float __attribute__((vector_size(64)));

Avx512 max(Avx512 a, Avx512 b) { return _mm512_max_ps(a, b); }
Avx512 min(Avx512 a, Avx512 b) { return _mm512_min_ps(a, b); }
Avx512 sqrt(Avx512 a) { return _mm512_sqrt_ps(a); }
Avx512 twice_plus(Avx512 a, Avx512 b) { return _mm512_fmadd_ps(a, _mm512_set1_ps(2), b); }

}  // namespace
}  // namespace errorfloor::simd

#include "simd/kernel_table.hpp"

constinit const errorfloor::simd::Kernels errorfloor::simd::kAvx512 =
    kernel_table<Avx512>("avx512");

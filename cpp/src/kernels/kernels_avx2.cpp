#include <immintrin.h>

namespace errorfloor::simd {
namespace {

using Avx2 = float __attribute__((vector_size(32)));

Avx2 max(Avx2 a, Avx2 b) { return _mm256_max_ps(a, b); }
Avx2 min(Avx2 a, Avx2 b) { return _mm256_min_ps(a, b); }
Avx2 sqrt(Avx2 a) { return _mm256_sqrt_ps(a); }
Avx2 twice_plus(Avx2 a, Avx2 b) { return _mm256_fmadd_ps(a, _mm256_set1_ps(2), b); }

}  // namespace
}  // namespace errorfloor::simd

#include "kernels/kernel_table.hpp"

constinit const errorfloor::simd::Kernels errorfloor::simd::kAvx2 = kernel_table<Avx2>("avx2");

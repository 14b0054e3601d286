#include <immintrin.h>

#include <cstddef>
#include <cstdint>

namespace errorfloor::simd {
namespace {

using Avx2 = float __attribute__((vector_size(32)));
using Shorts = std::int16_t __attribute__((vector_size(32)));
using Bytes = std::int8_t __attribute__((vector_size(32)));

Avx2 max(Avx2 a, Avx2 b) { return _mm256_max_ps(a, b); }
Avx2 min(Avx2 a, Avx2 b) { return _mm256_min_ps(a, b); }
Avx2 sqrt(Avx2 a) { return _mm256_sqrt_ps(a); }
Avx2 fused(Avx2 a, Avx2 b, Avx2 c) { return _mm256_fmadd_ps(a, b, c); }
Avx2 twice_plus(Avx2 a, Avx2 b) { return _mm256_fmadd_ps(a, _mm256_set1_ps(2), b); }

Shorts max(Shorts a, Shorts b) { return Shorts(_mm256_max_epi16(__m256i(a), __m256i(b))); }
Shorts min(Shorts a, Shorts b) { return Shorts(_mm256_min_epi16(__m256i(a), __m256i(b))); }
Shorts magnitude(Shorts a) { return Shorts(_mm256_abs_epi16(__m256i(a))); }
Bytes max(Bytes a, Bytes b) { return Bytes(_mm256_max_epi8(__m256i(a), __m256i(b))); }
Bytes min(Bytes a, Bytes b) { return Bytes(_mm256_min_epi8(__m256i(a), __m256i(b))); }
Bytes magnitude(Bytes a) { return Bytes(_mm256_abs_epi8(__m256i(a))); }
Bytes saturating_sum(Bytes a, Bytes b) { return Bytes(_mm256_adds_epi8(__m256i(a), __m256i(b))); }
Bytes saturating_difference(Bytes a, Bytes b) {
  return Bytes(_mm256_subs_epi8(__m256i(a), __m256i(b)));
}
// These instructions give 0 for a sign of 0, so the lowest bit is set first.
Shorts flip(Shorts a, Shorts signs) {
  return Shorts(_mm256_sign_epi16(__m256i(a), __m256i(signs | 1)));
}
Bytes flip(Bytes a, Bytes signs) { return Bytes(_mm256_sign_epi8(__m256i(a), __m256i(signs | 1))); }

Bytes load_pieces(const char* first, std::ptrdiff_t stride) {
  const auto piece = [&](int index) {
    return reinterpret_cast<const __m128i*>(first + index * stride);
  };
  return Bytes(_mm256_loadu2_m128i(piece(1), piece(0)));
}

}  // namespace
}  // namespace errorfloor::simd

#include "kernels/kernel_table.hpp"

constinit const errorfloor::simd::Kernels errorfloor::simd::kAvx2 =
    kernel_table<Avx2, Shorts, Bytes>("avx2");

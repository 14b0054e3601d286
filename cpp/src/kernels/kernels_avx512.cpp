#include <immintrin.h>

#include <cstddef>
#include <cstdint>

namespace errorfloor::simd {
namespace {

using Avx512 = float __attribute__((vector_size(64)));
using Shorts = std::int16_t __attribute__((vector_size(64)));
using Bytes = std::int8_t __attribute__((vector_size(64)));

// The unmasked intrinsics are the same instructions, but draw a false warning from GCC 12.
constexpr __mmask16 kAll = 0xFFFF;
Avx512 max(Avx512 a, Avx512 b) { return _mm512_maskz_max_ps(kAll, a, b); }
Avx512 min(Avx512 a, Avx512 b) { return _mm512_maskz_min_ps(kAll, a, b); }
Avx512 sqrt(Avx512 a) { return _mm512_maskz_sqrt_ps(kAll, a); }
Avx512 fused(Avx512 a, Avx512 b, Avx512 c) { return _mm512_fmadd_ps(a, b, c); }
Avx512 twice_plus(Avx512 a, Avx512 b) { return _mm512_fmadd_ps(a, _mm512_set1_ps(2), b); }

Shorts max(Shorts a, Shorts b) { return Shorts(_mm512_max_epi16(__m512i(a), __m512i(b))); }
Shorts min(Shorts a, Shorts b) { return Shorts(_mm512_min_epi16(__m512i(a), __m512i(b))); }
Shorts magnitude(Shorts a) { return Shorts(_mm512_abs_epi16(__m512i(a))); }
Bytes max(Bytes a, Bytes b) { return Bytes(_mm512_max_epi8(__m512i(a), __m512i(b))); }
Bytes min(Bytes a, Bytes b) { return Bytes(_mm512_min_epi8(__m512i(a), __m512i(b))); }
Bytes magnitude(Bytes a) { return Bytes(_mm512_abs_epi8(__m512i(a))); }
Bytes saturating_sum(Bytes a, Bytes b) { return Bytes(_mm512_adds_epi8(__m512i(a), __m512i(b))); }
Bytes saturating_difference(Bytes a, Bytes b) {
  return Bytes(_mm512_subs_epi8(__m512i(a), __m512i(b)));
}

Bytes load_pieces(const char* first, std::ptrdiff_t stride) {
  __m512i pieces{};
  for (int index = 0; index < 4; ++index) {
    const __m128i piece = _mm_loadu_si128(reinterpret_cast<const __m128i*>(first + index * stride));
    pieces = _mm512_mask_broadcast_i32x4(pieces, static_cast<__mmask16>(0xF << 4 * index), piece);
  }
  return Bytes(pieces);
}

}  // namespace
}  // namespace errorfloor::simd

#include "kernels/kernel_table.hpp"

constinit const errorfloor::simd::Kernels errorfloor::simd::kAvx512 =
    kernel_table<Avx512, Shorts, Bytes>("avx512");

#include <cstddef>
#include <cstdint>

#ifdef __aarch64__
#include <arm_neon.h>
#else
#include <emmintrin.h>
#endif

namespace errorfloor::simd {
namespace {

using Narrow = float __attribute__((vector_size(16)));
using Shorts = std::int16_t __attribute__((vector_size(16)));
using Bytes = std::int8_t __attribute__((vector_size(16)));

#ifdef __aarch64__
constexpr const char* kName = "neon";
Narrow max(Narrow a, Narrow b) { return vmaxq_f32(a, b); }
Narrow min(Narrow a, Narrow b) { return vminq_f32(a, b); }
Narrow sqrt(Narrow a) { return vsqrtq_f32(a); }
Narrow fused(Narrow a, Narrow b, Narrow c) { return vfmaq_f32(c, a, b); }
Bytes saturating_sum(Bytes a, Bytes b) { return vqaddq_s8(a, b); }
Bytes saturating_difference(Bytes a, Bytes b) { return vqsubq_s8(a, b); }
#else
constexpr const char* kName = "sse2";
Narrow max(Narrow a, Narrow b) { return _mm_max_ps(a, b); }
Narrow min(Narrow a, Narrow b) { return _mm_min_ps(a, b); }
Narrow sqrt(Narrow a) { return _mm_sqrt_ps(a); }
Shorts max(Shorts a, Shorts b) { return Shorts(_mm_max_epi16(__m128i(a), __m128i(b))); }
Shorts min(Shorts a, Shorts b) { return Shorts(_mm_min_epi16(__m128i(a), __m128i(b))); }
Bytes saturating_sum(Bytes a, Bytes b) { return Bytes(_mm_adds_epi8(__m128i(a), __m128i(b))); }
Bytes saturating_difference(Bytes a, Bytes b) {
  return Bytes(_mm_subs_epi8(__m128i(a), __m128i(b)));
}

[[gnu::noinline]] Narrow fused_by_lane(Narrow a, Narrow b, Narrow c) {
  for (int lane = 0; lane < 4; ++lane) c[lane] = __builtin_fmaf(a[lane], b[lane], c[lane]);
  return c;
}

/// SSE2 has no fused multiply-add, but a product of floats is exact as a double. Rounding the sum
/// twice can then only go wrong if the double lies exactly between two floats.
Narrow fused(Narrow a, Narrow b, Narrow c) {
  const auto first_two = [](Narrow x) { return _mm_cvtps_pd(x); };
  const auto last_two = [](Narrow x) { return _mm_cvtps_pd(_mm_movehl_ps(x, x)); };
  const __m128d first = first_two(a) * first_two(b) + first_two(c);
  const __m128d last = last_two(a) * last_two(b) + last_two(c);
  const auto low_words = __m128i(_mm_shuffle_ps(__m128(first), __m128(last), 0x88));
  const __m128i is_between =
      _mm_cmpeq_epi32(_mm_slli_epi32(low_words, 3), _mm_set1_epi32(INT32_MIN));
  if (_mm_movemask_epi8(is_between) != 0) return fused_by_lane(a, b, c);
  return _mm_movelh_ps(_mm_cvtpd_ps(first), _mm_cvtpd_ps(last));
}
#endif
Narrow twice_plus(Narrow a, Narrow b) { return (a + a) + b; }

Bytes load_pieces(const char* first, std::ptrdiff_t /*stride*/) {
  Bytes piece;
  __builtin_memcpy(&piece, first, sizeof piece);
  return piece;
}

}  // namespace
}  // namespace errorfloor::simd

#include "kernels/kernel_table.hpp"

constinit const errorfloor::simd::Kernels errorfloor::simd::kNarrow =
    kernel_table<Narrow, Shorts, Bytes>(kName);

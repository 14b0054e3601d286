#pragma once

#include "sampling/density_call.hpp"
#include "simd/word_math.hpp"

namespace errorfloor::simd {

/// Returns the background's exponent, and leaves each bit's part of it in `parts`.
template <class Word>
Word background_exponent(const BackgroundTerm& term, const Word* llrs, int bits, Word* parts) {
  // exp_minus takes 0 to 80, so its argument is moved up by half of that.
  constexpr float kMiddle = 40;
  constexpr float kExpOfMiddle = 2.35385267e17F;
  Word sum = broadcast<Word>(term.offset);
  for (int bit = 0; bit < bits; ++bit) {
    const Word below = (kMiddle + term.log_normaliser) - term.slope * llrs[bit];
    const Word hit = term.chance * kExpOfMiddle * exp_minus(max(below, Word{}));
    sum += parts[bit] = logarithm((1 - term.chance) + hit);
  }
  return sum;
}

/// Writes the exponent of each image, and returns the place after the last.
template <bool kHasBackground, class Word>
Word* image_exponents(const GuideTerms& guide, const Word* llrs, const Word* background_parts,
                      Word background, Word* next) {
  const int* bits = guide.bits;
  for (int image = 0; image < guide.images; ++image, bits += guide.size) {
    Word pushed{};
    Word replaced{};
#pragma GCC unroll 4
    for (int entry = 0; entry < guide.size; ++entry) {
      pushed += guide.amplitudes[entry] * llrs[bits[entry]];
      if constexpr (kHasBackground) replaced += background_parts[bits[entry]];
    }
    *next++ = guide.slope * pushed + (background - replaced) + guide.offset;
  }
  return next;
}

template <class Word>
void sum_density(const DensityCall& call) {
  const Word* llrs = words<Word>(call.llrs);
  Word* const parts = words<Word>(call.scratch);
  Word* const first = words<Word>(call.sums);
  Word* next = first;
  for (int index = 0; index < call.background_count; ++index) {
    *next++ = background_exponent(call.backgrounds[index], llrs, call.bits, parts);
  }
  const Word background = background_exponent(call.of_guides, llrs, call.bits, parts);
  for (int index = 0; index < call.guide_count; ++index) {
    const GuideTerms guide = call.guides[index];
    next = guide.has_background ? image_exponents<true>(guide, llrs, parts, background, next)
                                : image_exponents<false>(guide, llrs, parts, Word{}, next);
  }
  Word largest = *first;
  for (const Word* term = first; term < next; ++term) largest = max(largest, *term);
  Word total{};
  for (Word* term = first; term < next; ++term) *term = total += exp_minus(largest - *term);
  *words<Word>(call.largest) = largest;
}

}  // namespace errorfloor::simd

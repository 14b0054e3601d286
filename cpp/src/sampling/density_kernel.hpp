#pragma once

#include "sampling/density_call.hpp"
#include "simd/word_math.hpp"

namespace errorfloor::simd {

template <class Word>
Word background_exponent(const BackgroundTerm& term, const Word* llrs, int bits) {
  // exp_minus takes 0 to 80, so its argument is moved up by half of that.
  constexpr float kMiddle = 40;
  constexpr float kExpOfMiddle = 2.35385267e17F;
  Word sum = broadcast<Word>(term.offset);
  for (int bit = 0; bit < bits; ++bit) {
    const Word below = (kMiddle + term.log_normaliser) - term.slope * llrs[bit];
    const float chance = term.strength * term.chances[bit];
    sum += logarithm((1 - chance) + chance * kExpOfMiddle * exp_minus(max(below, Word{})));
  }
  return sum;
}

template <class Word>
void sum_density(const DensityCall& call) {
  const Word* llrs = words<Word>(call.llrs);
  Word* const first = words<Word>(call.sums);
  Word* next = first;
  for (int index = 0; index < call.background_count; ++index) {
    *next++ = background_exponent(call.backgrounds[index], llrs, call.bits);
  }
  for (int index = 0; index < call.guide_count; ++index) {
    const GuideTerms guide = call.guides[index];
    const int* bits = guide.bits;
    for (int image = 0; image < guide.images; ++image, bits += guide.size) {
      Word sum{};
#pragma GCC unroll 4
      for (int entry = 0; entry < guide.size; ++entry) {
        sum += guide.amplitudes[entry] * llrs[bits[entry]];
      }
      *next++ = guide.slope * sum + guide.offset;
    }
  }
  Word largest = *first;
  for (const Word* term = first; term < next; ++term) largest = max(largest, *term);
  Word total{};
  for (Word* term = first; term < next; ++term) *term = total += exp_minus(largest - *term);
  *words<Word>(call.largest) = largest;
}

}  // namespace errorfloor::simd

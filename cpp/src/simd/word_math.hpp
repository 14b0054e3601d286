#pragma once

// Functions of words made of exactly rounded operations, so that they too give the same bits at
// every width, which a maths library would not.

#include "simd/word.hpp"

namespace errorfloor::simd {

/// One integer per lane, as wide as the lane. A comparison gives all ones where it holds.
template <class Word>
using Bits = decltype(Word{} < Word{});

template <class Word>
Bits<Word> bits_of(Word word) {
  return __builtin_bit_cast(Bits<Word>, word);
}

// The next four give way to an instruction set's own overloads.

template <class Word>
Word min(Word a, Word b) {
  return a < b ? a : b;
}

template <class Word>
Word max(Word a, Word b) {
  return a < b ? b : a;
}

/// The word, negated where the sign bit of `signs` is set.
template <class Word>
Word flip(Word word, Word signs) {
  if constexpr (kHasFloats<Word>) {
    return __builtin_bit_cast(Word, bits_of(word) ^ (bits_of(signs) & ~0x7FFFFFFF));
  } else {
    const Word is_negative = signs < 0;
    return (word ^ is_negative) - is_negative;
  }
}

template <class Word>
Word magnitude(Word word) {
  if constexpr (kHasFloats<Word>) {
    return __builtin_bit_cast(Word, bits_of(word) & 0x7FFFFFFF);
  } else {
    return flip(word, word);
  }
}

/// A word with the product of the two signs. Its other bits mean nothing.
template <class Word>
Word sign_product(Word a, Word b) {
  return __builtin_bit_cast(Word, bits_of(a) ^ bits_of(b));
}

/// The word where the mask holds, and 0 elsewhere.
template <class Word>
Word where(Bits<Word> mask, Word word) {
  return __builtin_bit_cast(Word, bits_of(word) & mask);
}

template <class Mask>
bool any(Mask mask) {
  unsigned long long parts[sizeof mask / 8];
  __builtin_memcpy(parts, &mask, sizeof mask);
  unsigned long long ones = 0;
  for (const unsigned long long part : parts) ones |= part;
  return ones != 0;
}

/// The nearest whole number to a word that is not negative; ties go to the even one.
template <class Word>
Word round_magnitude(Word word) {
  constexpr float kWhole = 0x1p23F;
  return word < kWhole ? (word + kWhole) - kWhole : word;
}

/// exp(-x) for x from 0. Beyond 80 it stays at that value, short of the denormals.
template <class Word>
Word exp_minus(Word x) {
  x = min(x, broadcast<Word>(80));
  const Word halvings = round_magnitude(x * 1.44269504F);
  // ln 2 in two parts, of which the first multiplies exactly.
  const Word r = (halvings * 0.693359375F - x) - halvings * 2.12194440e-4F;
  const Word tail = 1.0F / 24 + r * (1.0F / 120 + r * (1.0F / 720));
  const Word series = 1 + r * (1 + r * (0.5F + r * (1.0F / 6 + r * tail)));
  const auto exponent = __builtin_convertvector(halvings, Bits<Word>) << 23;
  return __builtin_bit_cast(Word, bits_of(series) - exponent);
}

/// ln x for a finite x above 0.
template <class Word>
Word logarithm(Word x) {
  constexpr int kRootOfHalf = 0x3F3504F3;
  const Bits<Word> exponent = (bits_of(x) - kRootOfHalf) >> 23;
  const Word near_one = __builtin_bit_cast(Word, bits_of(x) - (exponent << 23));
  const Word z = (near_one - 1) / (near_one + 1);
  const Word w = z * z;
  const Word series = z * (2 + w * (2.0F / 3 + w * (2.0F / 5 + w * (2.0F / 7))));
  return __builtin_convertvector(exponent, Word) * 0.693147181F + series;
}

}  // namespace errorfloor::simd

#pragma once

#include "simd/word_math.hpp"

namespace errorfloor::simd {

/// The two least magnitudes among a check's inputs, and the product of all their signs.
template <class Word>
struct LeastTwo {
  Word least;
  Word second;
  Word signs;

  /// The ceiling is positive, so it also starts the product of the signs.
  explicit LeastTwo(const Word& ceiling) : least(ceiling), second(ceiling), signs(ceiling) {}

  void add(const Word& input) {
    const Word size = magnitude(input);
    second = min(second, max(least, size));
    least = min(least, size);
    signs = sign_product(signs, input);
  }
};

/// Asked about the inputs in turn, it picks the first of a given magnitude in each lane.
template <class Word>
struct FirstOfSize {
  Word size;
  Bits<Word> seen{};

  Bits<Word> is(Word input, Bits<Word> excluded = Bits<Word>()) {
    const Bits<Word> picked = (magnitude(input) == size) & ~(seen | excluded);
    seen |= picked;
    return picked;
  }
};

}  // namespace errorfloor::simd

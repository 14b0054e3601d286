#pragma once

// A word is one float per lane, as a GCC or Clang vector: arithmetic, comparisons and `?:` work
// lane by lane. Each kernels_*.cpp adds max, min, sqrt and twice_plus for its width, then includes
// this.
//
// Every width computes the same bits. So the build forbids fused multiply-add, except in
// twice_plus, whose product is exact.
//
// Kernels are templates on the word and use no other inline function, not even std::min or
// std::span: the linker keeps one copy of those, and it might be the one that needs AVX-512.

#include <cstddef>

namespace errorfloor::simd {

template <class Word>
inline constexpr int kLanes = sizeof(Word) / sizeof(float);

template <class Word>
Word broadcast(float value) {
  return value - Word{};
}

/// Views memory from a LaneArray as words.
template <class Word>
Word* words(float* lanes) {
  return static_cast<Word*>(static_cast<void*>(lanes));
}

template <class Word>
const Word* words(const float* lanes) {
  return static_cast<const Word*>(static_cast<const void*>(lanes));
}

}  // namespace errorfloor::simd

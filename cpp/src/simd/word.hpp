#pragma once

// A word is one number per lane, as a GCC or Clang vector: arithmetic, comparisons and `?:` work
// lane by lane. Its lanes are floats, or for the decoders also 16-bit or 8-bit integers. Each
// kernels_*.cpp adds the few operations that need its instruction set, and then includes this.
//
// Every width computes the same bits. So the build forbids fused multiply-add, except in
// twice_plus, whose product is exact, and in `fused`, which is slow where it has to be emulated.
//
// Kernels are templates on the word and use no other inline function, not even std::min or
// std::span: the linker keeps one copy of those, and it might be the one that needs AVX-512.

#include <cstddef>
#include <type_traits>

namespace errorfloor::simd {

template <class Word>
using Lane = std::remove_cvref_t<decltype(Word{}[0])>;

template <class Word>
inline constexpr int kLanes = sizeof(Word) / sizeof(Lane<Word>);

template <class Word>
inline constexpr bool kHasFloats = std::is_floating_point_v<Lane<Word>>;

template <class Word>
Word broadcast(Lane<Word> value) {
  return value - Word{};
}

/// Views memory from a LaneArray as words.
template <class Word>
Word* words(void* lanes) {
  return static_cast<Word*>(lanes);
}

template <class Word>
const Word* words(const void* lanes) {
  return static_cast<const Word*>(lanes);
}

/// From memory that need not be aligned.
template <class Word>
Word load(const void* memory) {
  Word word;
  __builtin_memcpy(&word, memory, sizeof word);
  return word;
}

template <class Word>
void store(void* memory, Word word) {
  __builtin_memcpy(memory, &word, sizeof word);
}

}  // namespace errorfloor::simd

#pragma once

#include "iterative/sweep_call.hpp"
#include "simd/word_math.hpp"

namespace errorfloor::simd {

/// Sums and differences that stay within a limit on both sides of zero, or else plain ones.
template <class Word, bool kSaturates>
class Saturation {
 public:
  explicit Saturation(float limit) : most_(broadcast<Word>(static_cast<Lane<Word>>(limit))) {}

  [[nodiscard]] Word cut(Word value) const {
    if constexpr (!kSaturates) return value;
    const Word limited = max(min(value, most_), -most_);
    if constexpr (kHasFloats<Word>) {
      // An infinite LLR goes on fixing its bit.
      return magnitude(value) > kCertain / 2 ? value : limited;
    }
    return limited;
  }

  [[nodiscard]] Word sum(Word a, Word b) const {
    if constexpr (kCanOverflow) {
      return cut(saturating_sum(a, b));
    } else {
      return cut(a + b);
    }
  }

  [[nodiscard]] Word difference(Word a, Word b) const {
    if constexpr (kCanOverflow) {
      return cut(saturating_difference(a, b));
    } else {
      return cut(a - b);
    }
  }

 private:
  // Only 8-bit lanes are chosen where the limit leaves no room above it.
  static constexpr bool kCanOverflow = kSaturates && sizeof(Lane<Word>) == 1;

  Word most_;
};

}  // namespace errorfloor::simd

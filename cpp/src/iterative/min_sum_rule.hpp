#pragma once

#include "iterative/least_two.hpp"
#include "iterative/sweep_call.hpp"

namespace errorfloor::simd {

template <class Word>
struct MinSumRule {
  MinSumRule(const SweepPlan& plan, Word* /*scratch*/) : plan_(plan) {}

  /// Calls `give(edge, message)` for each of the check's edges.
  template <class Give>
  [[gnu::always_inline]] void answer(int degree, const Word* inputs, const LeastTwo<Word>& two,
                                     const Give& give) const {
    const Word to_others = flip(corrected(two.least), two.signs);
    const Word to_least = flip(corrected(two.second), two.signs);
#pragma GCC unroll 8
    for (int edge = 0; edge < degree; ++edge) {
      const Word input = inputs[edge];
      give(edge, flip(magnitude(input) == two.least ? to_least : to_others, input));
    }
  }

  /// Turns derivatives by the answers into derivatives by the inputs. Rounding is ignored.
  void pull_back(int degree, const Word* inputs, const LeastTwo<Word>& two, Word* slopes) const {
    Word by_least{};
    Word by_second{};
    FirstOfSize<Word> least{two.least};
    for (int edge = 0; edge < degree; ++edge) {
      const Word slope = flip(slopes[edge], sign_product(two.signs, inputs[edge])) * plan_.scale;
      const Bits<Word> is_least = least.is(inputs[edge]);
      by_second += is_least ? slope : Word{};
      by_least += is_least ? Word{} : slope;
    }
    by_least = two.least * plan_.scale < plan_.offset ? Word{} : by_least;
    by_second = two.second * plan_.scale < plan_.offset ? Word{} : by_second;
    least = {two.least};
    FirstOfSize<Word> second{two.second};
    for (int edge = 0; edge < degree; ++edge) {
      const Bits<Word> is_least = least.is(inputs[edge]);
      const Word other = second.is(inputs[edge], is_least) ? by_second : Word{};
      slopes[edge] = flip(is_least ? by_least : other, inputs[edge]);
    }
  }

 private:
  [[nodiscard]] Word corrected(Word size) const {
    if constexpr (kHasFloats<Word>) {
      size = max(size * plan_.scale - plan_.offset, Word{});
      return plan_.rounds ? round_magnitude(size) : size;
    } else {
      Word result = size;
      const Word* rows = words<Word>(plan_.thresholds);
      for (int left = plan_.threshold_count; left > 0; --left, rows += 2) {
        result -= where(size > rows[0], rows[1]);
      }
      return result;
    }
  }

  SweepPlan plan_;
};

}  // namespace errorfloor::simd

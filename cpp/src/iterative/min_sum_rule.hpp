#pragma once

#include "iterative/least_two.hpp"
#include "iterative/sweep_call.hpp"

namespace errorfloor::simd {

template <class Word>
struct MinSumRule {
  SweepPlan plan;
  Word* scratch;

  /// Calls `give(edge, message)` for each of the check's edges.
  template <class Give>
  void answer(int degree, const Word* inputs, const LeastTwo<Word>& two, const Give& give) const {
    const Word to_others = corrected(two.least);
    const Word to_least = corrected(two.second);
    for (int edge = 0; edge < degree; ++edge) {
      const Word size = magnitude(inputs[edge]) == two.least ? to_least : to_others;
      give(edge, flip(size, two.signs ^ bits_of(inputs[edge])));
    }
  }

  /// Turns derivatives by the answers into derivatives by the inputs. Rounding is ignored.
  void pull_back(int degree, const Word* inputs, const LeastTwo<Word>& two, Word* slopes) const {
    Word by_least{};
    Word by_second{};
    FirstOfSize<Word> least{two.least};
    for (int edge = 0; edge < degree; ++edge) {
      const Word slope = flip(slopes[edge], two.signs ^ bits_of(inputs[edge])) * plan.scale;
      const Bits<Word> is_least = least.is(inputs[edge]);
      by_second += is_least ? slope : Word{};
      by_least += is_least ? Word{} : slope;
    }
    by_least = two.least * plan.scale < plan.offset ? Word{} : by_least;
    by_second = two.second * plan.scale < plan.offset ? Word{} : by_second;
    least = {two.least};
    FirstOfSize<Word> second{two.second};
    for (int edge = 0; edge < degree; ++edge) {
      const Bits<Word> is_least = least.is(inputs[edge]);
      const Word other = second.is(inputs[edge], is_least) ? by_second : Word{};
      slopes[edge] = flip(is_least ? by_least : other, bits_of(inputs[edge]));
    }
  }

 private:
  [[nodiscard]] Word corrected(Word size) const {
    size = max(size * plan.scale - plan.offset, Word{});
    return plan.rounds ? round_magnitude(size) : size;
  }
};

}  // namespace errorfloor::simd

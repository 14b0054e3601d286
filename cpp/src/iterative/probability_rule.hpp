#pragma once

// Sum-product on the probability p = 1 / (1 + exp |LLR|) that a sign is wrong, with large
// magnitudes shifted as in sum_product_rule.hpp. It is slower than that rule, but takes checks of
// any degree and has a derivative. Instantons stored by release 0.1 fail in this rounding, so it
// must not change.

#include "iterative/least_two.hpp"
#include "iterative/sweep_call.hpp"

namespace errorfloor::simd {

template <class Word>
struct ProbabilityRule {
  Word* scratch;

  ProbabilityRule(const SweepPlan& /*plan*/, Word* space) : scratch(space) {}

  /// Calls `give(edge, message)` for each of the check's edges.
  template <class Give>
  void answer(int degree, const Word* inputs, const LeastTwo<Word>& two, const Give& give) const {
    const Word low_least = min(two.least, broadcast<Word>(kLinear));
    const Word low_second = min(two.second, broadcast<Word>(kLinear));
    const Word least_shift = two.least - low_least;
    const Word second_shift = two.second - low_second;

    // The least input may be far below the rest, so it is kept out of their products.
    Word* error_probabilities = scratch;
    Word* before = scratch + degree;
    Word so_far{};
    FirstOfSize<Word> least{two.least};
    for (int edge = 0; edge < degree; ++edge) {
      const Word above = max(magnitude(inputs[edge]) - two.second, Word{});
      error_probabilities[edge] =
          least.is(inputs[edge]) ? Word{} : error_probability(above + low_second);
      before[edge] = so_far;
      so_far = odd(so_far, error_probabilities[edge]);
    }

    const Word least_error_probability = error_probability(low_least);
    const Word rescale = exp_minus(second_shift - least_shift);
    Word after{};
    for (int edge = degree - 1; edge >= 0; --edge) {
      const Bits<Word> is_least = error_probabilities[edge] == 0;
      const Word rest = odd(before[edge], after);
      const Word p = max(is_least ? rest : odd(least_error_probability, rest * rescale),
                         broadcast<Word>(kSure));
      const Word size = logarithm((1 - p) / p) + (is_least ? second_shift : least_shift);
      const Word bounded = min(max(size, Word{}), is_least ? two.second : two.least);
      give(edge, flip(bounded, sign_product(two.signs, inputs[edge])));
      after = odd(after, error_probabilities[edge]);
    }
  }

  /// Turns derivatives by the answers into derivatives by the inputs. That of answer i by input j
  /// is sinh(answer i) / sinh(input j), here with the large exponentials cancelled.
  void pull_back(int degree, const Word* inputs, const LeastTwo<Word>& two, Word* slopes) const {
    Word sum{};
    Word of_least{};
    answer(degree, inputs, two, [&](int edge, Word message) {
      const Bits<Word> is_least = scratch[edge] == 0;
      const Word size = magnitude(message);
      const Word sinh = exp_minus((is_least ? two.second : two.least) - size) * sinh_share(size);
      const Word term = flip(slopes[edge] * sinh, message);
      slopes[edge] = is_least ? Word{} : term;
      of_least += is_least ? term : Word{};
      sum += slopes[edge];
    });
    const Word rescale = exp_minus(two.second - two.least);
    for (int edge = 0; edge < degree; ++edge) {
      const Word size = magnitude(inputs[edge]);
      const Word others =
          ((sum - slopes[edge]) * rescale + of_least) * exp_minus(max(size - two.second, Word{}));
      const Word slope =
          (scratch[edge] == 0 ? sum : others) / max(sinh_share(size), broadcast<Word>(kLeastSinh));
      slopes[edge] = flip(slope, inputs[edge]);
    }
  }

 private:
  // Above this LLR, 1 + exp -|LLR| is 1 in single precision.
  static constexpr float kLinear = 20;
  // The least probability, so that its inverse and logarithm stay finite.
  static constexpr float kSure = 1e-30F;
  // Keeps the derivative by an input near zero finite.
  static constexpr float kLeastSinh = 1e-5F;

  static Word error_probability(Word size) {
    const Word odds = exp_minus(size);
    return odds / (1 + odds);
  }
  /// The probability that exactly one of two independent signs is wrong.
  static Word odd(Word p, Word q) { return p + q * (1 - (p + p)); }
  /// 2 sinh x / exp x
  static Word sinh_share(Word x) { return 1 - exp_minus(x + x); }
};

}  // namespace errorfloor::simd

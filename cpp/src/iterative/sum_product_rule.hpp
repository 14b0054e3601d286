#pragma once

// The tanh rule saturates at LLRs near 17 in single precision, and error floors lie beyond that.
// This works on the odds t = exp -|LLR| that a sign is wrong, which keep their relative precision.
// Above an LLR of 20 the odds simply add, so large magnitudes are shifted down to 20, and the
// answer is shifted back.
//
// Multiplying out the product of all (1 + t) gives terms with an odd number of wrong signs, and
// terms with an even number. A check keeps the sum of the `odd` ones, and the `lead` of the even
// ones over them, which is the product of all (1 - t). An answer is ln(even / odd) without its own
// edge.

#include "iterative/least_two.hpp"
#include "iterative/sweep_call.hpp"
#include "simd/bundle.hpp"

namespace errorfloor::simd {

/// Answers for `kChecks` checks of one degree at once.
template <class Word, int kChecks>
class SumProductRule {
 public:
  using Words = Bundle<Word, kChecks>;

  explicit SumProductRule(Words* scratch) : odds_(scratch) {}

  /// Calls `give(edge, messages)` for each of the checks' edges.
  template <class Give>
  void answer(int degree, const Words* inputs, const LeastTwo<Words>& two, const Give& give) const {
    const Words low_least = min(two.least, kLinear);
    const Words low_second = min(two.second, kLinear);
    const Words least_shift = two.least - low_least;
    const Words second_shift = two.second - low_second;

    // A least input that stands alone may be far below the rest, so it joins their product last.
    Terms terms;
    for (int edge = 0; edge < degree; ++edge) {
      const Words above = magnitude(inputs[edge]) - two.second;
      odds_[edge] = each([](Word gap, Word all) { return where(gap >= 0, all); }, above,
                         odds_of(above + low_second));
      terms.multiply(odds_[edge]);
    }
    const Words to_least = min(log_ratio(terms.lead, terms.odd, second_shift), two.second);
    const Words rescale = odds_of(second_shift - least_shift);
    terms.odd = terms.odd * rescale;
    terms.multiply(each([](Word gap, Word all) { return where(gap > 0, all); },
                        two.second - two.least, odds_of(low_least)));

    // Taking an edge out again multiplies both sums by 1 - t², which their ratio does not see.
    const Words lead_slope = terms.lead * rescale;
    const Words odd_slope = (0 - rescale) * (terms.odd + terms.lead);
    for (int edge = 0; edge < degree; ++edge) {
      const Words size = log_ratio(fused(odds_[edge], lead_slope, terms.lead),
                                   fused(odds_[edge], odd_slope, terms.odd), least_shift);
      const Words message = each([](Word own, Word a, Word b) { return own == 0 ? a : b; },
                                 odds_[edge], to_least, min(size, two.least));
      give(edge, flip(message, sign_product(two.signs, inputs[edge])));
    }
  }

 private:
  using Unsigned [[gnu::vector_size(sizeof(Word))]] = unsigned;

  struct Terms {
    Words odd = 0;
    Words lead = 1;

    void multiply(const Words& odds) {
      odd = fused(odd + lead, odds, odd);
      lead = lead * (1 - odds);
    }
  };

  // Above this LLR, 1 + exp -|LLR| is 1 in single precision.
  static constexpr float kLinear = 20;
  // The least sum of odd terms, so that the logarithm stays finite.
  static constexpr float kSure = 1e-30F;

  /// exp -size, for a size from 0. Beyond 80 it stays at that value, short of the denormals.
  static Words odds_of(const Words& size) {
    // Adding this leaves a whole number in the lowest bits.
    constexpr float kWhole = 0x1.8p23F;
    constexpr float kHalvingsPerUnit = 1.44269504F;
    const Words bounded = min(size, 80);
    const Words whole = fused(bounded, kHalvingsPerUnit, kWhole);
    const Words r = fused(bounded, -kHalvingsPerUnit, whole - kWhole);
    const Words tail = fused(r, fused(r, 0.00133908634F, 0.00967603192F), 0.0555035711F);
    const Words power = fused(r * r, fused(r, tail, 0.240221075F), fused(r, 0.693147188F, 1));
    const auto halved = [](Word value, Word times) {
      // Unsigned, since a caller may pass a size below 0 and discard the result.
      const Unsigned exponent = __builtin_bit_cast(Unsigned, times) << 23;
      return __builtin_bit_cast(Word, __builtin_bit_cast(Unsigned, value) - exponent);
    };
    return each(halved, power, whole);
  }

  /// ln (1 + lead / odd) + shift, with a single division.
  static Words log_ratio(const Words& lead, Words odd, const Words& shift) {
    odd = max(odd, kSure);
    const Words even = odd + lead;
    // Scaling `odd` by the power of 2 that brings it nearest to `even` leaves a short series.
    Bits<Word> doublings[kChecks];
    const Words near = Words::of([&](int part) {
      const Bits<Word> from = bits_of(odd.parts[part]);
      doublings[part] = (bits_of(even.parts[part]) - from + (1 << 22)) & 0x7F800000;
      return __builtin_bit_cast(Word, from + doublings[part]);
    });
    const Words z = (even - near) / (even + near);
    const Words w = z * z;
    const Words series = fused(w, fused(w, 0.417673436F, 0.666418821F), 2);
    const auto scale = [&](int part) { return __builtin_convertvector(doublings[part], Word); };
    return fused(z, series, fused(Words::of(scale), 0.693147181F * 0x1p-23F, shift));
  }

  Words* odds_;
};

/// Takes the run's checks `kChecks` at a time. Unless the schedule is flooding, these share no bit.
template <class Word, int kChecks>
[[gnu::flatten]] void sweep_sum_product_run(const SweepCall& call, DegreeRun run,
                                            std::ptrdiff_t first) {
  using Words = Bundle<Word, kChecks>;
  const std::ptrdiff_t degree = run.degree;
  const bool is_layered = call.plan.layered;
  const Bits<Word> continuing = *words<Bits<Word>>(call.continuing);
  Word* const posterior = words<Word>(call.posterior);
  const Word* const heard = is_layered ? posterior : words<Word>(call.previous);
  Word* const messages = words<Word>(call.messages);
  Word* const tape = words<Word>(call.tape);
  const int* const bits = call.plan.edge_bits;
  Words* const inputs = words<Words>(call.scratch);
  const SumProductRule<Word, kChecks> rule(inputs + degree);
  for (int left = run.count; left > 0; left -= kChecks, first += kChecks * degree) {
    LeastTwo<Words> two(call.plan.ceiling);
    for (int edge = 0; edge < degree; ++edge) {
      inputs[edge] = Words::of([&](int check) {
        const std::ptrdiff_t at = first + check * degree + edge;
        return heard[bits[at]] - where(continuing, messages[at]);
      });
      two.add(inputs[edge]);
    }
    rule.answer(run.degree, inputs, two, [&](int edge, const Words& answers) {
#pragma GCC unroll 8
      for (int check = 0; check < kChecks; ++check) {
        const std::ptrdiff_t at = first + check * degree + edge;
        Word& total = posterior[bits[at]];
        total = (is_layered ? inputs[edge].parts[check] : total) + answers.parts[check];
        messages[at] = answers.parts[check];
        if (tape != nullptr) tape[at] = inputs[edge].parts[check];
      }
    });
  }
}

}  // namespace errorfloor::simd

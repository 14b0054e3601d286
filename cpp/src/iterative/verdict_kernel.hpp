#pragma once

#include "iterative/sweep_call.hpp"
#include "simd/word_math.hpp"

namespace errorfloor::simd {

/// Seeks an unsatisfied check in each of the `wanted` lanes, and stops once all have one.
template <class Word, class IsOne>
Bits<Word> find_unsatisfied(const SweepPlan& plan, Bits<Word> wanted, const IsOne& is_one) {
  // Asking whether any lane is left costs about as much as one check.
  constexpr int kChecksPerQuestion = 16;
  Bits<Word> unsatisfied{};
  const int* bits = plan.edge_bits;
  int checks = 0;
  for (int index = 0; index < plan.run_count; ++index) {
    const DegreeRun run = plan.runs[index];
    for (int left = run.count; left > 0; --left, bits += run.degree) {
      if (checks++ % kChecksPerQuestion == 0 && !any(wanted & ~unsatisfied)) return unsatisfied;
      Bits<Word> parity{};
#pragma GCC unroll 4
      for (int edge = 0; edge < run.degree; ++edge) parity ^= is_one(bits[edge]);
      unsatisfied |= parity;
    }
  }
  return unsatisfied;
}

template <class Word, class IsOne>
void give_verdict_by(const SweepCall& call, const IsOne& is_one) {
  Bits<Word> has_ones{};
#pragma GCC unroll 4
  for (int bit = 0; bit < call.plan.bits; ++bit) has_ones |= is_one(bit);
  // The zero word needs no look at the checks, and where errors are counted most frames end on it.
  const Bits<Word> unsatisfied = find_unsatisfied<Word>(call.plan, has_ones, is_one);
  auto* verdict = words<Bits<Word>>(call.verdict);
  verdict[kHasOnes] = has_ones;
  verdict[kUnsatisfied] = unsatisfied;
}

template <class Word>
void give_verdict(const SweepCall& call) {
  const Word* posterior = words<Word>(call.posterior);
  const Word* ties = words<Word>(call.ties);
  const Word least = broadcast<Word>(kLeastPositive<Lane<Word>>);
  if (call.tie_frames != nullptr) {
    give_verdict_by<Word>(call, [=](int bit) { return posterior[bit] < ties[bit]; });
  } else {
    give_verdict_by<Word>(call, [=](int bit) { return posterior[bit] < least; });
  }
}

}  // namespace errorfloor::simd

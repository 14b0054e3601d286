#pragma once

// One iteration of message passing, one frame per lane. A bit's message to a check is its
// posterior less what that check last sent, so only the checks' messages are stored.

#include "iterative/min_sum_rule.hpp"
#include "iterative/sum_product_rule.hpp"

namespace errorfloor::simd {

template <class Word, class Rule, bool kLayered>
void sweep_checks(const SweepCall& call) {
  const SweepPlan plan = call.plan;
  const Word* channel = words<Word>(call.channel);
  Word* posterior = words<Word>(call.posterior);
  Word* incoming = kLayered ? posterior : words<Word>(call.previous);
  Word* scratch = words<Word>(call.scratch);
  Word* all_messages = words<Word>(call.messages);
  Word* tape = words<Word>(call.tape);
  const Word continuing = *words<Word>(call.continuing);
  for (int bit = 0; bit < plan.bits; ++bit) {
    incoming[bit] = continuing > 0 ? posterior[bit] : channel[bit];
    if (!kLayered) posterior[bit] = channel[bit];
  }
  for (int check = 0; check < plan.checks; ++check) {
    const int first = plan.starts[check];
    const int degree = plan.starts[check + 1] - first;
    const int* bits = plan.edge_bits + first;
    Word* messages = all_messages + first;
    Word* inputs = tape == nullptr ? scratch : tape + first;
    LeastTwo<Word> two(plan.ceiling);
    for (int edge = 0; edge < degree; ++edge) {
      const Word input = incoming[bits[edge]] - continuing * messages[edge];
      inputs[edge] = input;
      two.add(input);
    }
    Rule{plan, scratch + degree}.answer(degree, inputs, two, [&](int edge, Word message) {
      Word& total = posterior[bits[edge]];
      total = (kLayered ? inputs[edge] : total) + message;
      messages[edge] = message;
    });
  }
}

template <class Word>
void give_verdict(const SweepCall& call) {
  const SweepPlan plan = call.plan;
  const Word* posterior = words<Word>(call.posterior);
  Word lowest = posterior[plan.counted_bits[0]];
  Bits<Word> lowest_bit = plan.counted_bits[0] - Bits<Word>{};
  for (int index = 1; index < plan.counted; ++index) {
    const int bit = plan.counted_bits[index];
    lowest_bit = posterior[bit] < lowest ? bit - Bits<Word>{} : lowest_bit;
    lowest = min(lowest, posterior[bit]);
  }
  Bits<Word> unsatisfied{};
  for (int check = 0, edge = 0; check < plan.checks; ++check) {
    Bits<Word> parity{};
    for (; edge < plan.starts[check + 1]; ++edge) parity ^= posterior[plan.edge_bits[edge]] <= 0;
    unsatisfied |= parity;
  }
  Word* verdict = words<Word>(call.verdict);
  verdict[kLowestPosterior] = lowest;
  verdict[kLowestBit] = __builtin_convertvector(lowest_bit, Word);
  verdict[kUnsatisfied] = __builtin_convertvector(-unsatisfied, Word);
}

template <class Word, class Rule>
void sweep_by(const SweepCall& call) {
  call.plan.layered ? sweep_checks<Word, Rule, true>(call) : sweep_checks<Word, Rule, false>(call);
}

template <class Word>
void sweep(const SweepCall& call) {
  call.plan.sum_product ? sweep_by<Word, SumProductRule<Word>>(call)
                        : sweep_by<Word, MinSumRule<Word>>(call);
  if (call.verdict != nullptr) give_verdict<Word>(call);
}

}  // namespace errorfloor::simd

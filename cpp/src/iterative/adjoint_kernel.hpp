#pragma once

// Reverse-mode differentiation of the iteration in sweep_kernel.hpp. Saturation is ignored.

#include "iterative/min_sum_rule.hpp"
#include "iterative/probability_rule.hpp"

namespace errorfloor::simd {

template <class Word, class Rule>
void sweep_backwards_by(const AdjointCall& call) {
  const SweepPlan plan = call.plan;
  Word* channel = words<Word>(call.channel);
  Word* posterior = words<Word>(call.posterior);
  Word* later = plan.layered ? posterior : words<Word>(call.previous);
  Word* slopes = words<Word>(call.scratch);
  for (int bit = 0; bit < plan.bits && !plan.layered; ++bit) {
    channel[bit] += posterior[bit];
    later[bit] = posterior[bit];
    posterior[bit] = Word{};
  }
  int first = plan.edges;
  for (int index = plan.run_count - 1; index >= 0; --index) {
    const int degree = plan.runs[index].degree;
    const Rule rule(plan, slopes + degree);
    for (int left = plan.runs[index].count; left > 0; --left) {
      first -= degree;
      const int* bits = plan.edge_bits + first;
      const Word* inputs = words<Word>(call.tape) + first;
      Word* messages = words<Word>(call.messages) + first;
      LeastTwo<Word> two(broadcast<Word>(plan.ceiling));
      for (int edge = 0; edge < degree; ++edge) {
        slopes[edge] = later[bits[edge]] + messages[edge];
        two.add(inputs[edge]);
      }
      rule.pull_back(degree, inputs, two, slopes);
      for (int edge = 0; edge < degree; ++edge) {
        const Word slope = slopes[edge];
        const Word total = posterior[bits[edge]] + slope;
        posterior[bits[edge]] = total;
        messages[edge] = plan.layered ? -total : -slope;
      }
    }
  }
}

template <class Word>
void sweep_backwards(const AdjointCall& call) {
  call.plan.sum_product ? sweep_backwards_by<Word, ProbabilityRule<Word>>(call)
                        : sweep_backwards_by<Word, MinSumRule<Word>>(call);
}

}  // namespace errorfloor::simd

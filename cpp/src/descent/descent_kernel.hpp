#pragma once

// Primal-dual descent of the pseudo-weight inside the cone, one trial per lane. With |ω| = 1 and
// λ = Σω, so that λ² is the weight, each iteration loads the checks and then sets
//
//     ω'_i = clamp(ω_i + step_i (load_i - τ (1 - λ ω_i)), 0, cap)      v = 2ω' - ω
//
// A punctured bit has no τ term and stays out of λ and the norm. Normalising ω' is left to the next
// iteration, which saves a pass over the bits.

#include "descent/descent_call.hpp"
#include "lp/cone_kernel.hpp"

namespace errorfloor::simd {

template <class Word>
struct BitStep {
  Word inverse_norm;
  Word tau;
  Word lambda;
  Word ceiling;
  Word sum{};
  Word square_sum{};

  void apply(const BitRun& run, Word* __restrict point, Word* __restrict exchange) {
    const Word step = broadcast<Word>(run.step);
    const Word drift = run.punctured ? Word{} : tau;
    const Word gain = 1 + step * drift * lambda;
    const Word shrink = -inverse_norm;
    const Word top = ceiling;
    Word run_sum{};
    Word run_square_sum{};
    for (int bit = run.count; bit > 0; --bit, ++point, exchange += 2) {
      const Word minus_old = *point * shrink;
      const Word next = min(max(step * (exchange[1] - drift) - gain * minus_old, Word{}), top);
      *point = next;
      exchange[0] = twice_plus(next, minus_old);
      exchange[1] = Word{};
      run_sum += next;
      run_square_sum += next * next;
    }
    if (run.punctured) return;
    sum += run_sum;
    square_sum += run_square_sum;
  }
};

template <class Word>
Word weigh_loads(const DescentCall& call) {
  load_checks<Word>(call.cone, call.state);
  const Word* point = words<Word>(call.state.point);
  Word* exchange = words<Word>(call.state.exchange);
  Word total{};
  for (std::ptrdiff_t slot = 0; slot < call.cone.slots; ++slot) {
    total += point[slot] * exchange[2 * slot + 1];
    // The next iteration adds its loads to these.
    exchange[2 * slot + 1] = Word{};
  }
  return total;
}

template <class Word>
void descend(const DescentCall& call) {
  Word* multipliers = words<Word>(call.state.multipliers);
  const Word rescale = *words<Word>(call.rescale);
  for (int edge = 0; edge < call.cone.edges; ++edge) multipliers[edge] *= rescale;

  Word& sum = *words<Word>(call.sum);
  Word& square_sum = *words<Word>(call.square_sum);
  for (int iteration = 0; iteration < call.iterations; ++iteration) {
    load_checks<Word>(call.cone, call.state);
    // The floors keep a lane finite whose point has collapsed to zero.
    const Word inverse_norm = 1 / sqrt(max(square_sum, broadcast<Word>(1e-12F)));
    const Word lambda = max(sum * inverse_norm, broadcast<Word>(1));
    BitStep<Word> step{.inverse_norm = inverse_norm,
                       .tau = *words<Word>(call.tau),
                       .lambda = lambda,
                       .ceiling = *words<Word>(call.cap)};
    Word* point = words<Word>(call.state.point);
    Word* exchange = words<Word>(call.state.exchange);
    for (int index = 0; index < call.cone.bit_run_count; ++index) {
      const BitRun& run = call.cone.bit_runs[index];
      step.apply(run, point, exchange);
      point += run.count;
      exchange += std::ptrdiff_t{2} * run.count;
    }
    sum = step.sum;
    square_sum = step.square_sum;
  }
  if (call.load_dot_point != nullptr) *words<Word>(call.load_dot_point) = weigh_loads<Word>(call);
}

}  // namespace errorfloor::simd

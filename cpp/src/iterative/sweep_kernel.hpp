#pragma once

// One iteration of message passing, one frame per lane. A bit's message to a check is its
// posterior less what that check last sent, so only the checks' messages are stored.

#include "iterative/min_sum_rule.hpp"
#include "iterative/probability_rule.hpp"
#include "iterative/saturation.hpp"
#include "iterative/sum_product_rule.hpp"
#include "iterative/verdict_kernel.hpp"
#include "simd/transpose.hpp"

namespace errorfloor::simd {

enum class Turns : unsigned char { flooding, layered, layered_saturating };

/// Up to this degree, a check's inputs stay in registers.
inline constexpr int kLargestFixedDegree = 8;
/// In a larger check, the odd terms of SumProductRule could sum to more than a float holds.
inline constexpr int kLargestDegreeForOdds = 100;

/// Gives new lanes their channel LLRs. With flooding, all lanes start their sums from those.
template <class Word>
void begin_iteration(const SweepCall& call) {
  const auto* frames = static_cast<const Lane<Word>*>(call.frames);
  const Bits<Word> is_new = *words<Bits<Word>>(call.continuing) == 0;
  Word* posterior = words<Word>(call.posterior);
  Word* previous = words<Word>(call.previous);
  Word* ties = words<Word>(call.ties);
  const auto each_bit = [&](const void* source, const auto& take) {
    for_each_bit<Word>(static_cast<const Lane<Word>*>(source), call.frame_stride, call.plan.bits,
                       take);
  };
  if (!call.plan.layered) {
    each_bit(frames, [=](int bit, Word llr) {
      previous[bit] = is_new ? llr : posterior[bit];
      posterior[bit] = llr;
    });
  } else if (call.has_new_frames) {
    each_bit(frames, [=](int bit, Word llr) { posterior[bit] = is_new ? llr : posterior[bit]; });
  }
  if (call.has_new_frames && call.tie_frames != nullptr) {
    each_bit(call.tie_frames, [=](int bit, Word least) { ties[bit] = least; });
  }
}

/// `kDegree` 0 takes the degree from the run.
template <class Word, class Rule, Turns kTurns, int kDegree>
void sweep_run(const SweepCall& call, DegreeRun run, std::ptrdiff_t first_edge) {
  const int degree = kDegree > 0 ? kDegree : run.degree;
  const Bits<Word> continuing = *words<Bits<Word>>(call.continuing);
  const auto ceiling = broadcast<Word>(static_cast<Lane<Word>>(call.plan.ceiling));
  const Saturation<Word, kTurns == Turns::layered_saturating> limit(call.plan.posterior_limit);
  Word* const posterior = words<Word>(call.posterior);
  const Word* const heard = kTurns == Turns::flooding ? words<Word>(call.previous) : posterior;
  Word* const scratch = words<Word>(call.scratch);
  const Rule rule(call.plan, scratch + degree);
  const int* bits = call.plan.edge_bits + first_edge;
  Word* messages = words<Word>(call.messages) + first_edge;
  Word registers[kDegree > 0 ? kDegree : 1];
  const bool records = kDegree == 0 && call.tape != nullptr;
  Word* inputs = kDegree > 0 ? registers : records ? words<Word>(call.tape) + first_edge : scratch;
  for (int left = run.count; left > 0; --left, bits += degree, messages += degree) {
    LeastTwo<Word> two(ceiling);
#pragma GCC unroll 8
    for (int edge = 0; edge < degree; ++edge) {
      const Word input = limit.difference(heard[bits[edge]], where(continuing, messages[edge]));
      inputs[edge] = input;
      two.add(input);
    }
    rule.answer(degree, inputs, two, [&](int edge, Word message) {
      Word& total = posterior[bits[edge]];
      total = limit.sum(kTurns == Turns::flooding ? total : inputs[edge], message);
      messages[edge] = message;
    });
    if (records) inputs += degree;
  }
}

template <class Word, Turns kTurns, int kDegree = kLargestFixedDegree>
void sweep_min_sum_run(const SweepCall& call, DegreeRun run, std::ptrdiff_t first_edge) {
  if constexpr (kDegree < 3) {
    sweep_run<Word, MinSumRule<Word>, kTurns, 0>(call, run, first_edge);
  } else if (run.degree == kDegree && call.tape == nullptr) {
    sweep_run<Word, MinSumRule<Word>, kTurns, kDegree>(call, run, first_edge);
  } else {
    sweep_min_sum_run<Word, kTurns, kDegree - 1>(call, run, first_edge);
  }
}

template <class Word, Turns kTurns>
void sweep_checks(const SweepCall& call) {
  std::ptrdiff_t edge = 0;
  for (int index = 0; index < call.plan.run_count; ++index) {
    const DegreeRun run = call.plan.runs[index];
    if (!call.plan.sum_product) {
      sweep_min_sum_run<Word, kTurns>(call, run, edge);
    } else if constexpr (kHasFloats<Word> && kTurns != Turns::layered_saturating) {
      if (call.plan.rounds_as_in_0_1 || run.degree > kLargestDegreeForOdds) {
        sweep_run<Word, ProbabilityRule<Word>, kTurns, 0>(call, run, edge);
      } else {
        run.is_bundled ? sweep_sum_product_run<Word, kChecksPerBundle>(call, run, edge)
                       : sweep_sum_product_run<Word, 1>(call, run, edge);
      }
    }
    edge += static_cast<std::ptrdiff_t>(run.count) * run.degree;
  }
}

template <class Word>
void sweep(const SweepCall& call) {
  begin_iteration<Word>(call);
  const bool saturates = call.plan.posterior_limit > 0;
  if (call.plan.layered) {
    saturates ? sweep_checks<Word, Turns::layered_saturating>(call)
              : sweep_checks<Word, Turns::layered>(call);
  } else {
    // The sum of a bit's messages is exact, and is only cut once it is complete.
    sweep_checks<Word, Turns::flooding>(call);
    const Saturation<Word, true> limit(call.plan.posterior_limit);
    Word* posterior = words<Word>(call.posterior);
    for (int bit = 0, bits = saturates ? call.plan.bits : 0; bit < bits; ++bit) {
      posterior[bit] = limit.cut(posterior[bit]);
    }
  }
  if (call.verdict != nullptr) give_verdict<Word>(call);
}

}  // namespace errorfloor::simd

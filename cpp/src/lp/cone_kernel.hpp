#pragma once

// The check half of a primal-dual iteration on the cone  2ω_i <= Σ_check ω,  with one multiplier u
// per edge. From the probes v:
//
//     u_ai = max(0, u_ai + 2 v_i - Σ_check v)        load_i += step_a (Σ_check u - 2 u_ai)
//
// For any u >= 0, load·ω >= 0 throughout the cone. Bounds and proofs follow from that.

#include "lp/cone_view.hpp"
#include "simd/word.hpp"

namespace errorfloor::simd {

/// `kDegree` 0 takes the degree from the run; a fixed one keeps a whole check in registers.
template <class Word, bool kPrefetches, int kDegree>
void load_check_run(const CheckRun& run, const int* __restrict rows, Word* __restrict exchange,
                    Word* __restrict multipliers) {
  const int degree = kDegree > 0 ? kDegree : run.degree;
  const Word step = broadcast<Word>(run.step);
  const Word twice_step = step + step;
  for (int check = run.count; check > 0; --check, rows += degree, multipliers += degree) {
#pragma GCC unroll 8
    for (int edge = 0; kPrefetches && edge < degree; ++edge) {
      __builtin_prefetch(exchange + rows[edge + kPrefetchEdges], 1);
    }
    Word probes = exchange[rows[0]];
#pragma GCC unroll 8
    for (int edge = 1; edge < degree; ++edge) probes += exchange[rows[edge]];
    Word total{};
#pragma GCC unroll 8
    for (int edge = 0; edge < degree; ++edge) {
      multipliers[edge] = max(twice_plus(exchange[rows[edge]], multipliers[edge] - probes), Word{});
      total = edge == 0 ? multipliers[edge] : total + multipliers[edge];
    }
    total *= step;
#pragma GCC unroll 8
    for (int edge = 0; edge < degree; ++edge) {
      exchange[rows[edge] + 1] += total - twice_step * multipliers[edge];
    }
  }
}

template <class Word, bool kPrefetches, int kDegree = 8>
void load_check_run_of_any_degree(const CheckRun& run, const int* rows, Word* exchange,
                                  Word* multipliers) {
  if constexpr (kDegree < 2) {
    load_check_run<Word, kPrefetches, 0>(run, rows, exchange, multipliers);
  } else if (run.degree == kDegree) {
    load_check_run<Word, kPrefetches, kDegree>(run, rows, exchange, multipliers);
  } else {
    load_check_run_of_any_degree<Word, kPrefetches, kDegree - 1>(run, rows, exchange, multipliers);
  }
}

template <class Word>
void load_checks(const ConeView& cone, const ConeState& state) {
  // While the bits fit in the second-level cache, prefetching them only costs time.
  constexpr std::size_t kCachedBytes = std::size_t{256} << 10;
  const auto load_run = 2 * sizeof(Word) * cone.slots > kCachedBytes
                            ? load_check_run_of_any_degree<Word, true>
                            : load_check_run_of_any_degree<Word, false>;
  std::ptrdiff_t edge = 0;
  for (int index = 0; index < cone.check_run_count; ++index) {
    const CheckRun& run = cone.check_runs[index];
    load_run(run, cone.edge_rows + edge, words<Word>(state.exchange),
             words<Word>(state.multipliers) + edge);
    edge += static_cast<std::ptrdiff_t>(run.count) * run.degree;
  }
}

}  // namespace errorfloor::simd

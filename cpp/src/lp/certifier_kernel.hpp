#pragma once

// Decides, one frame per lane, whether any ω in the cone has a negative cost, by a primal-dual
// method for projecting -cost on the cone. It stops at a proof either way:
//
//   - load_i <= cost_i for every bit: then cost·ω >= load·ω >= 0 throughout the cone;
//   - the point, lifted evenly until it is inside the cone, has a negative cost.

#include "lp/certifier_call.hpp"
#include "lp/cone_kernel.hpp"

namespace errorfloor::simd {

// No even lift mends a check of degree 2, so its violation is multiplied by this.
inline constexpr float kHopelessLift = 1e15F;
// Bounds the rounding error of a sum over all bits in single precision, as a share of its terms.
inline constexpr float kFloatSumError = 1e-4F;

/// The least amount that, added to every entry, puts the point in the cone; huge if none does.
template <class Word>
Word lift_into_cone(const ConeView& cone, const Word* point) {
  const int* rows = cone.edge_rows;
  Word lift{};
  for (int index = 0; index < cone.check_run_count; ++index) {
    const CheckRun& run = cone.check_runs[index];
    Word violation{};
    for (int check = 0; check < run.count; ++check) {
      Word total{};
      Word largest{};
      for (int edge = 0; edge < run.degree; ++edge, ++rows) {
        total += point[*rows / 2];
        largest = max(largest, point[*rows / 2]);
      }
      violation = max(violation, twice_plus(largest, -total));
    }
    lift = max(lift, violation * (run.degree > 2 ? 1.0F / static_cast<float>(run.degree - 2)
                                                 : kHopelessLift));
  }
  return lift;
}

template <class Word>
void certify(const CertifierCall& call) {
  Word* __restrict point = words<Word>(call.state.point);
  Word* __restrict exchange = words<Word>(call.state.exchange);
  const Word* costs = words<Word>(call.costs);
  const Word margin = *words<Word>(call.margin);
  Word slack = broadcast<Word>(1e30F);
  Word cost{};
  Word cost_of_ones{};
  Word magnitude{};
  Word magnitude_of_ones{};
  for (int iteration = 1; iteration <= call.iterations; ++iteration) {
    load_checks<Word>(call.cone, call.state);
    const bool last = iteration == call.iterations;
    std::ptrdiff_t slot = 0;
    for (int index = 0; index < call.cone.bit_run_count; ++index) {
      const Word step = broadcast<Word>(call.cone.bit_runs[index].step);
      const Word shrink = 1 / (1 + step * *words<Word>(call.damping));
      for (const auto end = slot + call.cone.bit_runs[index].count; slot < end; ++slot) {
        const Word room = costs[slot] - exchange[2 * slot + 1];
        const Word next = max(point[slot] + step * (margin - room), Word{}) * shrink;
        exchange[2 * slot] = twice_plus(next, -point[slot]);
        exchange[2 * slot + 1] = Word{};
        point[slot] = next;
        if (!last) continue;
        const Word size = max(costs[slot], -costs[slot]);
        slack = min(slack, room);
        cost += costs[slot] * next;
        cost_of_ones += costs[slot];
        magnitude += size * next;
        magnitude_of_ones += size;
      }
    }
  }
  const Word lift = lift_into_cone(call.cone, point);
  *words<Word>(call.slack) = slack;
  *words<Word>(call.lifted_cost) =
      cost + lift * cost_of_ones + kFloatSumError * (magnitude + lift * magnitude_of_ones);
}

}  // namespace errorfloor::simd

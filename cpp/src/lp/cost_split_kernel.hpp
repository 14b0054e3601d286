#pragma once

// In the cone, no bit of a check exceeds the sum of the others. So a check may add any t >= 0 to
// the cost of one of its bits and take t from each of the others, and no pseudo-codeword gets
// dearer. Call the resulting costs the bits' room. If it is positive everywhere, the zero word is
// the only optimum.
//
// The checks take turns, as in layered decoding, and each helps its poorest bit. Its transfer t
// minimises the sum of the squares by which its three poorest bits fall short of the wanted room.

#include "iterative/saturation.hpp"
#include "lp/cost_split_call.hpp"
#include "simd/transpose.hpp"

namespace errorfloor::simd {

template <class Shorts>
struct LeastThree {
  Shorts least = broadcast<Shorts>(kInputCeiling);
  Shorts second = least;
  Shorts third = least;

  void add(Shorts input) {
    third = min(third, max(second, input));
    second = min(second, max(least, input));
    least = min(least, input);
  }

  /// It is 0 if two inputs are least, as it must be: only one bit may gain.
  [[nodiscard]] Shorts transfer(Shorts wanted, Shorts before) const {
    const Shorts gap = second - least;
    const Shorts among_three = (gap + third - wanted) / 3;
    const Shorts best = max(min(min(wanted - least, gap >> 1), among_three), Shorts{});
    // Going a quarter further saves about a quarter of the passes.
    const Shorts further = best + ((best - before + 2) >> 2);
    return min(max(further, Shorts{}), broadcast<Shorts>(kMostTransfer));
  }
};

template <class Shorts>
void split_costs(const CostSplitCall& call) {
  Shorts* const lanes = words<Shorts>(call.lanes);
  Shorts* const rooms = words<Shorts>(call.rooms);
  Shorts* const inputs = words<Shorts>(call.scratch);
  const Shorts continuing = lanes[kContinuing];
  const Shorts wanted = lanes[kWantedRoom];
  if (call.frames != nullptr) {
    for_each_bit<Shorts>(call.frames, call.frame_stride, call.bits, [=](int bit, Shorts cost) {
      rooms[bit] = continuing == 0 ? cost : rooms[bit];
    });
  }
  // Cutting a room from above only understates it.
  const Saturation<Shorts, true> limit(kMostRoom);
  Shorts least_input{};
  Shorts* transfers = words<Shorts>(call.transfers);
  const int* bits = call.edge_bits;
  for (int index = 0; index < call.run_count; ++index) {
    const int degree = call.runs[index].degree;
    for (int left = degree > 0 ? call.runs[index].count : 0; left > 0;
         --left, bits += degree, transfers += degree) {
      LeastThree<Shorts> three;
      for (int edge = 0; edge < degree; ++edge) {
        inputs[edge] = rooms[bits[edge]] - (transfers[edge] & continuing);
        three.add(inputs[edge]);
      }
      least_input = min(least_input, three.least);
      const Shorts transfer = three.transfer(wanted, magnitude(transfers[0] & continuing));
      for (int edge = 0; edge < degree; ++edge) {
        const Shorts share = inputs[edge] == three.least ? transfer : -transfer;
        rooms[bits[edge]] = limit.sum(inputs[edge], share);
        transfers[edge] = share;
      }
    }
  }
  Shorts least_room = rooms[0];
  for (int bit = 1, count = call.bits; bit < count; ++bit) least_room = min(least_room, rooms[bit]);
  lanes[kLeastRoom] = least_room;
  lanes[kLeastInput] = least_input;
}

}  // namespace errorfloor::simd

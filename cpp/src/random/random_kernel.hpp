#pragma once

#include <cstdint>

#include "random/random_calls.hpp"
#include "simd/word_math.hpp"

namespace errorfloor::simd {

/// Doty-Humphrey's SFC64, which needs no multiplication. `Word` only keeps the instruction sets'
/// copies of this function apart.
template <class Word>
void draw_bits(const RandomBitsCall& call) {
  using Generators = std::uint64_t __attribute__((vector_size(kBytesPerDraw)));
  Generators state[3];
  __builtin_memcpy(state, call.seed, sizeof state);
  Generators a = state[0];
  Generators b = state[1];
  Generators c = state[2];
  Generators counter{};
  auto* bits = static_cast<char*>(call.bits);
  for (int left = call.draws; left > 0; --left, bits += kBytesPerDraw) {
    counter += 1;
    const Generators sum = a + b + counter;
    a = b ^ (b >> 11);
    b = c + (c << 3);
    c = ((c << 24) | (c >> 40)) + sum;
    __builtin_memcpy(bits, &sum, sizeof sum);
  }
}

template <class Shorts>
void choose_cells(const CellsCall& call) {
  constexpr int kWords = kCellsPerDraw / kLanes<Shorts>;
  std::uint16_t* const cells = call.cells;
  const auto open_cells = static_cast<std::int16_t>(call.open_cells);
  int* open_draws = call.open_draws;
  for (int first = 0, count = call.count; first < count; first += kCellsPerDraw) {
    Shorts is_open{};
    for (int word = 0; word < kWords; ++word) {
      std::uint16_t* place = cells + first + word * kLanes<Shorts>;
      const Shorts chosen = load<Shorts>(place) & ((1 << kCellBits) - 1);
      store(place, chosen);
      is_open |= chosen < open_cells;
    }
    if (!any(is_open)) continue;
    for (int draw = first; draw < first + kCellsPerDraw; ++draw) {
      *open_draws = draw;
      open_draws += cells[draw] < open_cells ? 1 : 0;
    }
  }
  *open_draws = -1;
}

/// Box and Muller's method. A float keeps its precision near 0, so the 62 bits of the uniform
/// number under the logarithm all count, and the tails are right out to nine deviations.
template <class Word>
void draw_gaussians(const GaussianCall& call) {
  using Integers = Bits<Word>;
  const std::ptrdiff_t pairs = call.count / 2;
  const auto* bits = static_cast<const std::int32_t*>(call.bits);
  float* values = call.values;
  const float mean = call.mean;
  const float deviation = call.deviation;
  const auto to_floats = [](Integers integers) { return __builtin_convertvector(integers, Word); };
  // One long loop would wait for the division and the root, so the radii get a loop of their own.
  for (std::ptrdiff_t pair = 0; pair < pairs; pair += kLanes<Word>) {
    const Word coarse = to_floats(load<Integers>(bits + pair) & 0x7FFFFFFF);
    const Word fine = to_floats((load<Integers>(bits + pairs + pair) & 0x7FFFFFFF) | 1);
    const Word uniform = (coarse + fine * 0x1p-31F) * 0x1p-31F;
    store(values + pair, deviation * sqrt(magnitude(logarithm(uniform))));
  }
  for (std::ptrdiff_t pair = 0; pair < pairs; pair += kLanes<Word>) {
    // The angle lies within 45° of the diagonal, and two random signs then fill the whole circle.
    const auto random = load<Integers>(bits + 2 * pairs + pair);
    const Word angle = to_floats(random >> 2) * (0.785398163F * 0x1p-29F);
    const Word w = angle * angle;
    const Word sine =
        angle * (1 + w * (-0.166666546F + w * (0.00833216076F + w * -1.95152832e-4F)));
    const Word cosine = 1 + w * (-0.499998847F + w * (0.0416557770F + w * -1.35918536e-3F));
    const Word radius = load<Word>(values + pair);
    const auto sign = [&](int bit) { return __builtin_bit_cast(Word, (random & bit) != 0); };
    store(values + pair, mean + flip(radius * (cosine + sine), sign(1)));
    store(values + pairs + pair, mean + flip(radius * (cosine - sine), sign(2)));
  }
}

}  // namespace errorfloor::simd

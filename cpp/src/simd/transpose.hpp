#pragma once

// Turns frames that lie one after another into words with one frame per lane. Shuffles are cheap
// only within 16 bytes, so a word is loaded as pieces of that size, each from another frame.

#include <cstddef>
#include <utility>

#include "simd/word_math.hpp"

namespace errorfloor::simd {

inline constexpr int kPieceBytes = 16;

template <class Word>
inline constexpr int kLanesPerPiece = kPieceBytes / sizeof(Lane<Word>);

/// Where a lane of `interleave` comes from, counting the lanes of the second word after the
/// first's.
template <class Word, int kHalf>
consteval int interleaved_lane(int lane) {
  constexpr int kPiece = kLanesPerPiece<Word>;
  const int within = lane % kPiece;
  return lane - within + kHalf * kPiece / 2 + within / 2 + within % 2 * kLanes<Word>;
}

/// Within each piece, takes the lanes of one half from `a` and `b` in turn.
template <int kHalf, class Word, int... kLane>
Word interleave(Word a, Word b, std::integer_sequence<int, kLane...> /*lanes*/) {
#ifdef __clang__
  return __builtin_shufflevector(a, b, interleaved_lane<Word, kHalf>(kLane)...);
#else
  return __builtin_shuffle(a, b, Bits<Word>{interleaved_lane<Word, kHalf>(kLane)...});
#endif
}

/// Calls `take(bit, word)` for each bit in order, rounded up to whole pieces. The frame of a lane
/// starts `stride` numbers after that of the one before.
template <class Word, class Take>
void for_each_bit(const Lane<Word>* frames, std::ptrdiff_t stride, int bits, const Take& take) {
  constexpr int kPiece = kLanesPerPiece<Word>;
  constexpr std::make_integer_sequence<int, kLanes<Word>> kEachLane;
  const std::ptrdiff_t piece_stride = stride * kPieceBytes;
  for (int first = 0; first < bits; first += kPiece) {
    Word rows[kPiece];
#pragma GCC unroll 16
    for (int row = 0; row < kPiece; ++row) {
      const void* piece = frames + row * stride + first;
      rows[row] =
          __builtin_bit_cast(Word, load_pieces(static_cast<const char*>(piece), piece_stride));
    }
#pragma GCC unroll 4
    for (int round = 1; round < kPiece; round *= 2) {
      Word mixed[kPiece];
#pragma GCC unroll 8
      for (int row = 0; row < kPiece / 2; ++row) {
        mixed[2 * row] = interleave<0>(rows[row], rows[row + kPiece / 2], kEachLane);
        mixed[2 * row + 1] = interleave<1>(rows[row], rows[row + kPiece / 2], kEachLane);
      }
#pragma GCC unroll 16
      for (int row = 0; row < kPiece; ++row) rows[row] = mixed[row];
    }
#pragma GCC unroll 16
    for (int row = 0; row < kPiece; ++row) take(first + row, rows[row]);
  }
}

}  // namespace errorfloor::simd

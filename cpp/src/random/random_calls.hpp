#pragma once

#include <cstdint>

namespace errorfloor {

/// Random bits come from this many generators side by side, whatever the width of the vectors.
inline constexpr int kGenerators = 4;
inline constexpr int kBytesPerDraw = 8 * kGenerators;
/// Three words of state for each generator.
inline constexpr int kSeedWords = 3 * kGenerators;
/// Gaussians come in multiples of this: two for each lane of the widest vectors.
inline constexpr int kGaussiansPerDraw = 32;
/// Two Gaussians take 64 bits for their radius and 32 for their angle.
inline constexpr int kBytesPerGaussian = 6;

struct RandomBitsCall {
  const std::uint64_t* seed;  // kSeedWords random words.
  void* bits;                 // Out.
  int draws;
};

/// A table of levels has this many cells: enough that few draws land in its open ones, while it
/// stays in the cache.
inline constexpr int kCellBits = 14;
/// Cells are chosen in multiples of this: one for each 16-bit lane of the widest vectors.
inline constexpr int kCellsPerDraw = 32;

struct CellsCall {
  std::uint16_t* cells;  // Random bits in, and the numbers of cells out.
  int count;
  int open_cells;   // The cells below this need a second draw.
  int* open_draws;  // Out: the positions of those draws, and then -1.
};

struct GaussianCall {
  const void* bits;
  float* values;  // Out.
  int count;
  float mean;
  float deviation;
};

}  // namespace errorfloor

#pragma once

#include <cstddef>
#include <cstdint>

#include "iterative/sweep_call.hpp"

namespace errorfloor {

// With these limits, no sum in the kernel leaves 16 bits.
inline constexpr std::int16_t kMostRoom = 12'000;
inline constexpr std::int16_t kMostTransfer = 4'096;
inline constexpr std::int16_t kInputCeiling = 8'191;
/// While no check hears less than this, no room has been cut from below.
inline constexpr std::int16_t kLeastSoundInput = kMostTransfer - kMostRoom;

/// The rows of `CostSplitCall::lanes`.
enum CostSplitRow : unsigned char {
  kContinuing,  // All ones, or 0 in a lane that begins a new frame.
  kWantedRoom,
  kLeastRoom,   // Out.
  kLeastInput,  // Out.
  kCostSplitRows,
};

/// One pass over the checks, in lanes of 16-bit integers.
struct CostSplitCall {
  int bits;
  const int* edge_bits;
  int run_count;
  const DegreeRun* runs;
  const std::int16_t* frames;  // Null, or one lane's costs after another.
  std::ptrdiff_t frame_stride;
  std::int16_t* lanes;
  std::int16_t* rooms;      // A row per bit.
  std::int16_t* transfers;  // A row per edge.
  std::int16_t* scratch;    // A row per edge of the largest check.
};

}  // namespace errorfloor

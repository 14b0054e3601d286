#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "errorfloor/channel.hpp"
#include "errorfloor/export.h"
#include "errorfloor/iterative_decoder.hpp"
#include "errorfloor/lp_decoder.hpp"

namespace errorfloor {

/// What becomes of a bit that the decoder cannot decide, such as one with a posterior of exactly 0.
enum class Ties : std::uint8_t {
  /// It is wrong, as it is when the zero word is sent.
  error,
  /// Each frame is a random codeword, so the decoder's guess is right half of the time.
  random,
};

struct SimulationOptions {
  /// awgn or bsc.
  Channel channel = Channel::awgn;
  /// The deviation σ of the noise on a signal of ±1, or the BSC's probability of a flip.
  double noise = 0;
  std::uint64_t seed = 0;
  Ties ties = Ties::error;
  /// If given, each error also says how many of these bits are wrong.
  std::vector<int>
      information_bits{};  // NOLINT: with it, an initializer may leave this member out.
};

/// A frame that was not decoded to the word that was sent.
struct FrameError {
  std::int64_t frame = 0;
  /// LP decoding's fractional bits are rounded, and a half is wrong.
  int wrong_bits = 0;
  int wrong_information_bits = 0;
  /// Whether any information bit is wrong, if only by a fraction.
  bool harms_information = false;
};

struct ErrorCount {
  /// In the order of their frames.
  std::vector<FrameError> errors;
  /// Summed over all frames; 0 for LP decoding.
  std::int64_t iterations = 0;
  /// The frames on which branch and cut ran out of effort, whether or not they are errors.
  std::vector<std::int64_t> unproved{};  // NOLINT: with it, an initializer may leave this out.
};

/// Sends frames over a channel and decodes them. A frame depends only on the seed and its number,
/// so any threads may share a Simulation and split the frames among them in any way.
class Simulation {
 public:
  /// Both throw std::invalid_argument or Stopped.
  ERRORFLOOR_API Simulation(const IterativeDecoder& decoder, const SimulationOptions& options,
                            const Stop& stop = {});
  ERRORFLOOR_API Simulation(const Graph& graph, const LpOptions& decoder,
                            const SimulationOptions& options, const Stop& stop = {});

  /// Decodes `frames` frames from number `first` on, on the calling thread.
  [[nodiscard]] ERRORFLOOR_API ErrorCount count_errors(std::int64_t first, std::int64_t frames,
                                                       const Stop& stop = {}) const;
  /// The LLRs of those frames for the zero word, after a fixed-point decoder has quantised them.
  [[nodiscard]] ERRORFLOOR_API std::vector<double> llrs(std::int64_t first,
                                                        std::int64_t frames) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "simulation/experiment.hpp"

namespace errorfloor {

/// All that the estimators ask of a decoder: for frames of the transmitted bits' LLRs, one after
/// another, 1 where decoding fails. For one thread.
using Verdicts = std::function<std::vector<std::uint8_t>(std::span<const float> frames)>;

/// The verdicts of message passing. Under random ties, each frame stands for another codeword,
/// which depends on the seed. The experiment and the stop must outlive them.
Verdicts verdicts_in_lanes(const IterativeDecoder& decoder, const Experiment& experiment,
                           std::uint64_t seed, const Stop& stop);

/// For each failing frame, its wrong bits after the iteration that had the fewest. A decoder that
/// saturates often leaves a trapping set for a burst of errors, which no longer shows the cause.
std::vector<std::vector<int>> fewest_wrong_bits(const IterativeDecoder& decoder,
                                                std::span<const float> frames, const Stop& stop);

}  // namespace errorfloor

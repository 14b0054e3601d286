#pragma once

#include <optional>
#include <span>

#include "channels/channel_model.hpp"
#include "errorfloor/pseudo_codeword.hpp"

namespace errorfloor {

/// The paper's ε: the search lengthens an instanton by this fraction before it decodes it. That is
/// enough to leave the zero word behind, and too little to skip a vertex.
inline constexpr double kEpsilon = 1e-6;

/// One run of Chertkov and Stepanov's search from the given noise. It returns the end point, or
/// nothing if that noise decodes correctly.
std::optional<PseudoCodeword> pseudo_codeword_search(const ChannelModel& channel,
                                                     std::span<const double> noise,
                                                     const Decode& decode);

}  // namespace errorfloor

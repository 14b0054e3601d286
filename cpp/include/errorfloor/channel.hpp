#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "errorfloor/export.h"
#include "errorfloor/graph.hpp"

namespace errorfloor {

/// The zero word is sent, and noise of 1 would turn a bit into a clean 1. On the erasure channel
/// noise of 1 erases it.
enum class Channel : std::uint8_t { awgn, bsc, laplace, bec };

/// From "awgn", "bsc", "laplace" or "bec". Throws std::invalid_argument.
ERRORFLOOR_API Channel channel_named(std::string_view name);

/// The weight on that channel of a non-negative vector with one entry per bit.
ERRORFLOOR_API double pseudo_weight(const Graph& graph, Channel channel,
                                    std::span<const double> vector);

/// The most likely noise at which the vector ties with the zero word or beats it.
ERRORFLOOR_API std::vector<double> instanton(const Graph& graph, Channel channel,
                                             std::span<const double> vector);

/// The LLRs that the noise gives, in units of a clean bit's. Punctured bits get 0.
ERRORFLOOR_API std::vector<double> noise_to_llr(const Graph& graph, Channel channel,
                                                std::span<const double> noise);

}  // namespace errorfloor

#pragma once

#include <cstddef>
#include <span>

#include "errorfloor/graph.hpp"

namespace errorfloor {

[[noreturn]] void throw_wrong_length(const Graph& graph, std::ptrdiff_t length);

/// The number of frames in `llrs`. Throws std::invalid_argument for a partial frame or a NaN.
std::size_t count_frames(const Graph& graph, std::span<const double> llrs);

/// Throws std::invalid_argument unless `llr` is exactly one valid frame.
void require_one_frame(const Graph& graph, std::span<const double> llr);

/// Throws std::invalid_argument unless there is one entry per bit.
void require_one_per_bit(const Graph& graph, std::span<const double> entries);

}  // namespace errorfloor

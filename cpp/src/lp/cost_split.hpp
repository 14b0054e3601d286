#pragma once

#include <functional>
#include <span>
#include <vector>

#include "iterative/check_order.hpp"

namespace errorfloor {

/// Writes the LLRs of the frame with this number. None may be NaN.
using WriteFrame = std::function<void(std::size_t frame, std::span<double> llr)>;

/// For each frame, whether a quick proof shows that the zero word is the LP's only optimum. It is
/// exact, and takes about as long as min-sum decoding; see cost_split_kernel.hpp.
std::vector<bool> prove_by_splitting_costs(const Graph& graph, const CheckOrder& order,
                                           std::size_t frames, const WriteFrame& write,
                                           const Stop& stop);

/// The size of a frame's usual LLRs, from a sample. A minority of zeros or of huge ones, which mark
/// erased and known bits, does not disturb it.
double typical_size(const Graph& graph, std::span<const double> llr);

}  // namespace errorfloor

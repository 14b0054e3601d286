#pragma once

#include <span>
#include <vector>

#include "lp/cone_certifier.hpp"

namespace errorfloor {

/// A proved verdict on each frame of LLRs, or `open` where none came quickly.
std::vector<Verdict> screen_frames(const Graph& graph, const ConeLayout& layout,
                                   std::span<const double> llrs, const Stop& stop);

}  // namespace errorfloor

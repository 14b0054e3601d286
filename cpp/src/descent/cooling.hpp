#pragma once

// An upper bound needs only a vector of the cone, not a vertex. Where no simplex method would end,
// a descent that is cooled far enough comes within about 0.01% of its end point.

#include <span>
#include <vector>

#include "channels/channel_model.hpp"
#include "lp/cone_layout.hpp"

namespace errorfloor {

/// For each start, the vector of the cone that a long, cold descent leads to. Each takes one lane.
/// With `passes_saddles` it begins warmer. On a long code that would lose the shallow basins.
std::vector<Vector> cool_into_cone(const ChannelModel& channel, const ConeLayout& layout,
                                   std::span<const Vector> starts, bool passes_saddles,
                                   const Stop& stop);

/// The same with a fifth of the work, for when time is up. `stop` only cuts the descent short.
std::vector<Vector> cool_briefly_into_cone(const ChannelModel& channel, const ConeLayout& layout,
                                           std::span<const Vector> starts, const Stop& stop);

}  // namespace errorfloor

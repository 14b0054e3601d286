#pragma once

#include <span>
#include <vector>

#include "channels/channel_model.hpp"
#include "lp/cone_layout.hpp"
#include "search/candidate.hpp"

namespace errorfloor {

/// A candidate after a longer and colder descent: all that an exact solve can use as a start.
struct Polished {
  Vector point;
  /// The bits that were non-zero at any time late in the descent.
  std::vector<bool> visited;
  /// Per edge of the layout; nearly a dual certificate for the point's instanton.
  std::vector<float> multipliers;
};

/// Each candidate takes this many lanes, as many as the narrowest word has.
inline constexpr int kPolishLanes = 4;

/// Polishes as many candidates as fit in a word. One that is not cooled yet may move to a better
/// basin nearby.
std::vector<Polished> polish(const ChannelModel& channel, const ConeLayout& layout,
                             std::span<const Candidate* const> candidates, const Stop& stop);

}  // namespace errorfloor

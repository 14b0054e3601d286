#pragma once

#include <vector>

#include "lp/cone_layout.hpp"
#include "search/channel_model.hpp"

namespace errorfloor {

/// A candidate after a longer and colder descent: all that an exact solve can use as a start.
struct Polished {
  Vector point;
  /// The bits that were non-zero at any time late in the descent. Tiny entries flicker.
  std::vector<bool> visited;
  /// Per edge of the layout; nearly a dual certificate for the point's instanton.
  std::vector<float> multipliers;
};

Polished polish(const ChannelModel& channel, const ConeLayout& layout, const Vector& candidate,
                const Stop& stop);

}  // namespace errorfloor

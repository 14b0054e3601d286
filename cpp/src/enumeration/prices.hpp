#pragma once

#include <algorithm>
#include <array>

#include "enumeration/growing_set.hpp"

// The bounds of the search price each open check at the part of a bit that closing it will take.

namespace errorfloor {

struct OpenCheck {
  int check;
  int reach = 0;    // The most of any of its bits.
  int joiners = 0;  // The bits that may close it.
  bool may_stay_odd = false;
};

/// Every reach up to 16 divides it, and the others round down.
inline constexpr int kWholeBit = 720'720;

/// A bit's cost for each of the checks that it closes. A bit that weighs nothing is free.
inline int price_of(int reach) {
  static constexpr auto kPrices = [] {
    std::array<int, kFreeReach + 1> prices{};
    for (int each = 1; each < kFreeReach; ++each) prices[each] = kWholeBit / each;
    return prices;
  }();
  return kPrices[std::min(reach, kFreeReach)];
}

}  // namespace errorfloor

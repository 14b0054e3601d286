#pragma once

#include <vector>

namespace errorfloor {

/// The true costs of an LP that HiGHS was given only a scaled and rounded copy of.
struct FrameCosts {
  /// Finite, one per bit.
  std::vector<double> values;
  /// The bits whose two bounds are equal, so that their cost decides nothing.
  std::vector<bool> is_fixed;
  /// The cost that HiGHS sees as kLargestCost.
  double scale = 1;
};

}  // namespace errorfloor

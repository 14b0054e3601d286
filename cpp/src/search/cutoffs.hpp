#pragma once

#include <cstdint>
#include <map>

#include "graph/vector.hpp"

namespace errorfloor {

/// The scores at which a candidate can no longer earn a place on a shortlist, now or later.
struct Cutoffs {
  double overall = kInfinity;
  /// For particular signatures, where that is stricter.
  std::map<std::uint64_t, double> by_signature;

  [[nodiscard]] bool admit(double score, std::uint64_t signature) const {
    const auto stricter = by_signature.find(signature);
    return score < overall && (stricter == by_signature.end() || score < stricter->second);
  }
};

}  // namespace errorfloor

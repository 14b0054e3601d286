#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "enumeration/growing_set.hpp"
#include "enumeration/prices.hpp"

namespace errorfloor {

/// A bound that also pays for the checks which the next bits will open.
///
/// A *candidate* is a bit that could close an open check. If it is the only candidate on one of its
/// other checks, then that check is *lonely*: it stays odd, or takes a bit that is no candidate. If
/// no such bit lies on more than t lonely checks, that is 1/t of a bit, and is added to the
/// candidate's cost. In a sparse graph this rules out most trees long before they are full grown.
class LookAhead {
 public:
  /// The graph must outlive it.
  explicit LookAhead(const Graph& graph);

  /// Returns false if the open checks cannot be settled with so much weight and so many odd checks.
  /// Otherwise it bans the candidates that are too costly for that.
  bool narrow(GrowingSet& set, std::span<const OpenCheck> open, int weight, int odd_checks);

 private:
  struct Lonely {
    int check;
    int candidate;
  };

  std::span<const int> ban_candidates(GrowingSet& set, std::span<const OpenCheck> open);
  std::span<const Lonely> find_lonely_checks(const GrowingSet& set,
                                             std::span<const int> candidates);
  std::int64_t price_open_checks(const GrowingSet& set, std::span<const OpenCheck> open,
                                 int odd_checks);

  const Graph& graph_;
  // Room for the longest lists of each.
  std::vector<int> candidates_;
  std::vector<Lonely> lonely_;
  /// For each candidate, itself and its part of the bits that its lonely checks take.
  std::vector<int> costs_;
  /// For each check, the candidates that lie on it.
  std::vector<int> openers_;
  std::vector<int> prices_;
  /// Those of the open checks that may stay odd.
  std::vector<int> optional_prices_;
};

}  // namespace errorfloor

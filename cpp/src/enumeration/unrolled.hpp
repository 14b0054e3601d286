#pragma once

#include <span>

namespace errorfloor {

/// Calls `visit` for each node of a list, in no fixed order. The search spends its time on lists of
/// a few nodes, where a plain loop costs more than its body, and a vectorised one more still.
template <class Visit>
[[gnu::always_inline]] inline void for_each_unrolled(std::span<const int> nodes,
                                                     const Visit& visit) {
  const int* next = nodes.data();
  std::size_t left = nodes.size();
  for (; left > 3; left -= 3, next += 3) {
    visit(next[0]);
    visit(next[1]);
    visit(next[2]);
  }
  if (left > 2) visit(next[2]);
  if (left > 1) visit(next[1]);
  if (left > 0) visit(next[0]);
}

}  // namespace errorfloor

#pragma once

#include <vector>

#include "lp/cone_certifier.hpp"
#include "lp/cost_split.hpp"

namespace errorfloor {

/// Settles without a solver whether the zero word is the LP's only optimum. Nearly all successes
/// are proved by splitting costs. The other frames go to the certifier, which can also prove a
/// failure.
class FrameScreen {
 public:
  explicit FrameScreen(const Graph& graph) : graph_(graph), order_(graph, {}), layout_(graph) {}

  /// A proved verdict on each frame, or `open` where none came quickly.
  [[nodiscard]] std::vector<Verdict> verdicts(std::size_t frames, const WriteFrame& write,
                                              const Stop& stop) const;

 private:
  Graph graph_;
  CheckOrder order_;
  ConeLayout layout_;
};

}  // namespace errorfloor

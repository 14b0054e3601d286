#pragma once

#include <optional>
#include <span>

#include "lp/cut_forecast.hpp"
#include "lp/polytope_lp.hpp"

namespace errorfloor {

/// LP decoding over the whole polytope, for a path of frames that each lie near the last. It keeps
/// the binding cuts from frame to frame, and forecasts the new ones. The layout must outlive it.
class PathDecoder {
 public:
  PathDecoder(const Graph& graph, const ConeLayout& layout) : lp_(graph), forecast_(layout) {}

  /// The next frame begins a new path. Its LLRs may have any size, and later ones about 1.
  void restart() { is_first_ = true; }
  /// The optimal vertex, or nothing if that is the zero word, which loses ties.
  std::optional<Vector> decode(std::span<const double> llr, const Stop& stop);

 private:
  std::optional<Vector> decode_first(Vector llr, const Stop& stop);

  PolytopeLp lp_;
  CutForecast forecast_;
  bool is_first_ = true;
};

}  // namespace errorfloor

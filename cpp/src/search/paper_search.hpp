#pragma once

#include "errorfloor/pseudo_codeword.hpp"
#include "lp/cut_forecast.hpp"
#include "lp/polytope_lp.hpp"
#include "search/channel_model.hpp"

namespace errorfloor {

/// Chertkov and Stepanov's iteration: decode the vertex's instanton, until the weight stops
/// falling.
PseudoCodeword iterate_to_end_point(const ChannelModel& channel, VertexSolver& solver,
                                    Vector vertex, const Stop& stop);

/// The iteration as published, with the LP decoder over the whole polytope at every step.
class PaperSearch final : private VertexSolver {
 public:
  PaperSearch(const ChannelModel& channel, const ConeLayout& layout)
      : channel_(channel), lp_(channel.graph()), forecast_(layout) {}

  /// Nothing if that noise decodes correctly.
  std::optional<PseudoCodeword> from_noise(std::span<const double> noise, const Stop& stop);
  /// Draws ever stronger noise until decoding fails.
  PseudoCodeword from_random_noise(Random& random, const Stop& stop);

 private:
  std::optional<Vector> failing_vertex(std::span<const double> llr, const Stop& stop) override;
  std::optional<Vector> solve(const Stop& stop);

  const ChannelModel& channel_;
  PolytopeLp lp_;
  CutForecast forecast_;
};

/// Throws std::invalid_argument if a search would be pointless: the code has no non-zero
/// pseudo-codeword, or one that lies wholly on punctured bits.
void require_searchable(const Graph& graph);

}  // namespace errorfloor

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "errorfloor/stop.hpp"

namespace errorfloor {

using Vector = std::vector<double>;

/// The paper's ε: the search lengthens an instanton by this fraction before it decodes it. That is
/// enough to leave the zero word behind, and too little to skip a vertex.
inline constexpr double kOvershoot = 1e-6;

/// What the search asks of LP decoding.
class VertexSolver {
 public:
  virtual ~VertexSolver() = default;

  /// A vertex that ties with the zero word or beats it, or nothing if decoding succeeds. A vertex
  /// that only just ties is returned only when no other does clearly better.
  virtual std::optional<Vector> failing_vertex(std::span<const double> llr, const Stop& stop) = 0;
};

}  // namespace errorfloor

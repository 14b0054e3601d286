#pragma once

#include <exception>
#include <optional>

#include "graph/vector.hpp"
#include "lp/cone_certifier.hpp"
#include "lp/cone_lp.hpp"
#include "search/polish.hpp"

namespace errorfloor {

/// Thrown by a WorkingSetLp that has used up the work it may do.
struct OutOfEffort : std::exception {};

/// LP decoding near a known vector, at a cost set by its support rather than the code's length.
/// HiGHS solves on a working set of bits. A dual certificate then proves that the other bits have
/// nothing to offer, or the attempt at one shows which to add. The layout must outlive it.
/// Its work is counted, not timed, so whether it runs out does not depend on the machine.
class WorkingSetLp {
 public:
  WorkingSetLp(const Graph& graph, const ConeLayout& layout, const Polished& start);

  /// The first call returns the best vertex on the working set, failing or not, since the start is
  /// only near the cone. Later calls return a vertex that ties with the zero word or beats it, or
  /// nothing if there is none. One that only just ties is returned only if none does clearly
  /// better.
  std::optional<Vector> decode(std::span<const double> llr, const Stop& stop);

 private:
  std::optional<Vector> failing_vertex(std::span<const double> llr, const Stop& stop);
  void work_on(const Vector& near, std::vector<bool> bits);
  double minimise(std::span<const double> llr, const Stop& stop);
  void spend(double effort);
  bool proves_success(std::span<const double> llr, double allowance, int iterations,
                      const Stop& stop);
  [[nodiscard]] Vector vertex() const;

  Graph graph_;
  const ConeLayout& layout_;
  ConeLp lp_;
  ConeCertifier certifier_;
  std::vector<bool> working_set_;
  double support_ = 0;  // The bits that the LP works on.
  double spent_ = 0;
  bool is_first_ = true;
  bool complete_ = false;  // The working set holds every bit that can be non-zero.
};

}  // namespace errorfloor

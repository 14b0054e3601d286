#pragma once

#include <span>

#include "lp/cone_certifier.hpp"
#include "lp/rows.hpp"

namespace errorfloor {

/// Guesses which of the cone's inequalities an LP near the error surface will need, from a short
/// first-order run. That saves most rounds of cutting; a wrong guess only costs time.
/// The layout must outlive it.
class CutForecast {
 public:
  explicit CutForecast(const ConeLayout& layout);

  /// Forgets the earlier costs, from which each forecast otherwise goes on.
  void clear() { certifier_.clear(0); }
  /// For costs of about 1 in size.
  Rows cuts(std::span<const double> costs, const Stop& stop);

 private:
  const ConeLayout& layout_;
  ConeCertifier certifier_;
};

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "errorfloor/export.h"
#include "errorfloor/graph.hpp"
#include "errorfloor/solver_error.hpp"

namespace errorfloor {

/// What to try when the LP's optimum is not a codeword.
enum class Improvement : std::uint8_t {
  none,
  /// Fix a fractional bit at 0 and at 1, and keep the best codeword. Effort counts the bits tried.
  facet_guessing,
  /// Add cuts from sums of checks. Effort counts the rounds of elimination.
  redundant_checks,
  /// Weaken the LLRs on a critical loop, and decode again. Effort counts the loops tried.
  loop_erasure,
  /// Go on to a maximum-likelihood codeword. Effort counts the nodes of the tree, and if they run
  /// out, the result is the best codeword found, without the certificate.
  branch_and_cut,
};

struct LpOptions {
  Improvement improvement = Improvement::none;
  int effort = 20;
};

struct LpResult {
  /// The pseudo-codeword, with entries from 0 to 1.
  std::vector<double> x;
  /// llr · x
  double objective = 0;
  bool is_codeword = false;
  /// Whether x is proved to be a maximum-likelihood codeword.
  bool ml_certificate = false;
};

/// The fields of LpResult, for frames one after another.
struct LpResults {
  std::vector<double> x;
  std::vector<double> objective;
  std::vector<std::uint8_t> is_codeword;
  std::vector<std::uint8_t> ml_certificate;
};

/// The linear-programming decoder. A positive LLR favours 0, an infinite one fixes its bit, and
/// those of punctured bits are ignored. LLRs may differ in size by any factor: costs are compared
/// exactly, and the zero word loses exact ties. For one thread at a time.
class LpDecoder {
 public:
  ERRORFLOOR_API explicit LpDecoder(const Graph& graph, const LpOptions& options = {});
  ERRORFLOOR_API ~LpDecoder();
  ERRORFLOOR_API LpDecoder(LpDecoder&& other) noexcept;
  ERRORFLOOR_API LpDecoder& operator=(LpDecoder&& other) noexcept;

  /// The solver runs only if a quick proof fails to show that a codeword is the optimum. Throws
  /// std::invalid_argument, SolverError or Stopped, as do the next two.
  ERRORFLOOR_API LpResult decode(std::span<const double> llr, const Stop& stop = {});
  /// The same for frames stored one after another. It is faster, since they share vector lanes.
  ERRORFLOOR_API LpResults decode_batch(std::span<const double> llrs, const Stop& stop = {});

  /// For such frames, 1 where `decode` would not return the zero word. It proves most failures
  /// without the solver too.
  ERRORFLOOR_API std::vector<std::uint8_t> fails(std::span<const double> llrs,
                                                 const Stop& stop = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace errorfloor

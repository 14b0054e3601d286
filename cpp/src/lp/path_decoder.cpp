#include "lp/path_decoder.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

#include "errorfloor/lp_decoder.hpp"

namespace errorfloor {
namespace {

// Up to this size of an LLR, the tie-break of a PolytopeLp stays below the search's ε.
constexpr double kLargestOrdinaryLlr = 100;
// An instanton ties with the zero word only up to rounding, which is less than this for each bit.
constexpr double kRoundingOfLlr = 1e-12;

/// Whether the vertex owes its victory over the zero word to the LLRs and not to the tie-break.
bool is_reliable_failure(std::span<const double> llr, std::span<const double> vertex) {
  double cost = 0;
  for (std::size_t bit = 0; bit < llr.size(); ++bit) {
    if (std::abs(llr[bit]) > kLargestOrdinaryLlr) return false;
    cost += (llr[bit] - kRoundingOfLlr) * vertex[bit];
  }
  return cost <= 0;
}

std::optional<Vector> unless_zero(const Vector& vertex) {
  // Any other vertex has an entry of a half or more, so what is below this is rounding.
  constexpr double kRoundedZero = 1e-6;
  if (std::ranges::max(vertex) < kRoundedZero) return std::nullopt;
  return vertex;
}

}  // namespace

std::optional<Vector> PathDecoder::decode(std::span<const double> llr, const Stop& stop) {
  if (std::exchange(is_first_, false)) return decode_first({llr.begin(), llr.end()}, stop);
  lp_.continue_with(llr, forecast_.cuts(llr, stop));
  lp_.solve(stop);
  return unless_zero(lp_.point());
}

std::optional<Vector> PathDecoder::decode_first(Vector llr, const Stop& stop) {
  // Finite noise can overflow as an LLR, and must not fix its bit.
  for (double& entry : llr) entry = std::clamp(entry, -DBL_MAX, DBL_MAX);
  forecast_.clear();
  lp_.reset(llr);
  lp_.solve(stop);
  std::optional<Vector> vertex = unless_zero(lp_.point());
  if (!vertex || is_reliable_failure(llr, *vertex)) return vertex;
  return unless_zero(LpDecoder(lp_.graph()).decode(llr, stop).x);
}

}  // namespace errorfloor

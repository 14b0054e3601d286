#include "iterative/fixed_bits.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace errorfloor {
namespace {

std::optional<int> violated_check(const Graph& graph, std::span<const double> llr) {
  std::vector<std::optional<bool>> fixed(graph.bits());
  for (const int bit : graph.transmitted_bits()) {
    if (std::isinf(llr[bit])) fixed[bit] = llr[bit] < 0;
  }
  std::vector<int> waiting(graph.checks());
  std::iota(waiting.begin(), waiting.end(), 0);
  while (!waiting.empty()) {
    const int check = waiting.back();
    waiting.pop_back();
    bool parity = false;
    int free_count = 0;
    int free_bit = 0;
    for (const int bit : graph.bits_of(check)) {
      parity ^= fixed[bit].value_or(false);
      if (fixed[bit]) continue;
      ++free_count;
      free_bit = bit;
    }
    if (free_count == 0 && parity) return check;
    if (free_count != 1) continue;
    fixed[free_bit] = parity;
    const auto affected = graph.checks_of(free_bit);
    waiting.insert(waiting.end(), affected.begin(), affected.end());
  }
  return std::nullopt;
}

}  // namespace

void require_consistent_fixed_bits(const Graph& graph, std::span<const double> llrs) {
  const std::size_t bits = graph.bits();
  for (std::size_t frame = 0; frame * bits < llrs.size(); ++frame) {
    const auto llr = llrs.subspan(frame * bits, bits);
    // Without a certain 1, the zero word fits.
    if (std::ranges::find(llr, -HUGE_VAL) == llr.end()) continue;
    if (const auto check = violated_check(graph, llr)) {
      const std::string which = llrs.size() > bits ? " of frame " + std::to_string(frame) : "";
      throw std::invalid_argument("the infinite LLRs" + which + " contradict check " +
                                  std::to_string(*check) + ", so no codeword fits them");
    }
  }
}

}  // namespace errorfloor

#include "search/searchable.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "graph/stopping_set.hpp"

namespace errorfloor {

void require_searchable(const Graph& graph) {
  if (StoppingSet::largest(graph).empty()) {
    throw std::invalid_argument(
        "no non-zero pseudo-codeword exists: the checks force every bit to 0");
  }
  std::vector<bool> punctured(graph.bits());
  for (const int bit : graph.punctured_bits()) punctured[bit] = true;
  const StoppingSet hidden(graph, punctured);
  if (!hidden.empty()) {
    const auto& members = hidden.members();
    throw std::invalid_argument(
        "decoding fails without noise: the punctured bits hold a stopping set of size " +
        std::to_string(std::ranges::count(members, true)) + ", from bit " +
        std::to_string(std::ranges::find(members, true) - members.begin()) + " on");
  }
}

}  // namespace errorfloor

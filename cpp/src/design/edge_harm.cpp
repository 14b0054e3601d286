#include "design/edge_harm.hpp"

namespace errorfloor {

EdgeHarm::EdgeHarm(const Graph& graph, std::span<const Edge> edges, int roots,
                   std::span<const int> excluded, bool has_four_cycles)
    : graph_(graph), checks_(graph.bits(), -1) {
  require_edges(graph, edges);
  if (roots < 0 || roots > std::ssize(edges)) throw std::invalid_argument("a root must be an edge");
  for (const auto [check, bit] : edges) checks_[bit] = check;
  for (const auto [check, bit] : edges.first(roots)) {
    const Seeds seeds(graph, bit, check, has_four_cycles);
    words_.emplace_back(graph, SetKind::codeword, seeds, excluded);
    sets_.emplace_back(graph, SetKind::leafless, seeds, excluded);
  }
}

double EdgeHarm::sum(int size, int odd_checks, std::span<const double> prices,
                     std::int64_t most_steps, const Stop& stop) const {
  if (odd_checks < 0 || std::ssize(prices) <= size) {
    throw std::invalid_argument("each size of set needs a price");
  }
  // Sets with fewer odd checks are left out, and so are the sums of two separate codewords.
  Layer layer{.weight = size,
              .odd_checks = odd_checks,
              .first_new_weights = std::vector(odd_checks + 1, size + 1),
              .least_weight = size + 1};
  layer.first_new_weights.back() = 0;
  double harm = 0;
  for (const Enumerator& enumerator : odd_checks == 0 ? words_ : sets_) {
    const Findings found =
        enumerator.search(layer, {0}, {enumerator.seeds().size()}, most_steps, stop);
    for (const auto& each : found.sets) {
      const auto sent =
          std::ranges::count_if(each.first, [&](int bit) { return !graph_.is_punctured(bit); });
      harm += prices[sent] / edges_used_by(each.first);
    }
  }
  return harm;
}

int EdgeHarm::edges_used_by(std::span<const int> bits) const {
  const auto is_member = [&](int bit) { return std::ranges::binary_search(bits, bit); };
  return static_cast<int>(std::ranges::count_if(bits, [&](int bit) {
    return checks_[bit] >= 0 && std::ranges::count_if(graph_.bits_of(checks_[bit]), is_member) > 1;
  }));
}

}  // namespace errorfloor

#include "enumeration/enumerator.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "enumeration/branching.hpp"
#include "graph/stopping_set.hpp"

namespace errorfloor {
namespace {

std::vector<bool> possible_members(const Graph& graph, SetKind kind,
                                   std::span<const int> excluded) {
  std::vector<bool> may_join(graph.bits());
  for (int bit = 0; bit < graph.bits(); ++bit) {
    may_join[bit] = most_odd_checks(kind, static_cast<int>(graph.checks_of(bit).size())) >= 0;
  }
  for (const int bit : excluded) may_join.at(bit) = false;
  return is_trapping(kind) ? may_join : StoppingSet(graph, may_join).members();
}

}  // namespace

Enumerator::Enumerator(Graph graph, SetKind kind, BitGroup group, std::span<const int> excluded,
                       const Stop& stop)
    : graph_(std::move(graph)),
      kind_(kind),
      group_(std::move(group)),
      seeds_(graph_, group_.generators(), stop),
      may_join_(possible_members(graph_, kind, excluded)) {}

Enumerator::Enumerator(Graph graph, SetKind kind, Seeds seeds, std::span<const int> excluded)
    : graph_(std::move(graph)),
      kind_(kind),
      group_(graph_.bits(), {}, 0, {}),
      seeds_(std::move(seeds)),
      may_join_(possible_members(graph_, kind, excluded)) {}

Findings Enumerator::search(const Layer& layer, const Position& start, const Position& end,
                            std::int64_t most_steps, const Stop& stop) const {
  if (start.empty() || end.empty() || std::ranges::min(start) < 0 || start > end ||
      end > Position{seeds_.size()} || std::ssize(layer.first_new_weights) <= layer.odd_checks) {
    throw std::invalid_argument("this is no part of the search");
  }
  return Branching(*this, layer, TreeWalk(start, end, most_steps, stop)).run();
}

}  // namespace errorfloor

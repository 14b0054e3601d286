#include "iterative/check_order.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace errorfloor {
namespace {

using Check = std::span<const int>;

std::vector<Check> checks_in_turn(const Graph& graph, const std::vector<int>& layer_order) {
  const int layer = graph.checks() / std::max(static_cast<int>(layer_order.size()), 1);
  std::vector<Check> checks(graph.checks());
  for (int turn = 0; turn < graph.checks(); ++turn) {
    checks[turn] = graph.bits_of(
        layer_order.empty() ? turn : layer_order[turn / layer] * layer + turn % layer);
  }
  return checks;
}

/// Whether the first checks have one degree, and none of them needs to hear another.
bool begins_with_bundle(std::span<const Check> checks, Schedule schedule) {
  if (checks.size() < kChecksPerBundle) return false;
  for (int later = 1; later < kChecksPerBundle; ++later) {
    if (checks[later].size() != checks[0].size()) return false;
    for (int earlier = 0; earlier < later && schedule == Schedule::layered; ++earlier) {
      const auto is_shared = [&](int bit) {
        return std::ranges::binary_search(checks[earlier], bit);
      };
      if (std::ranges::any_of(checks[later], is_shared)) return false;
    }
  }
  return true;
}

}  // namespace

CheckOrder::CheckOrder(const Graph& graph, const IterativeOptions& options) {
  const std::vector<Check> checks = checks_in_turn(graph, options.layer_order);
  edge_bits.reserve(graph.edges());
  for (const Check check : checks) {
    edge_bits.insert(edge_bits.end(), check.begin(), check.end());
    largest_degree = std::max(largest_degree, check.size());
  }
  for (std::span<const Check> rest = checks; !rest.empty();) {
    const int degree = static_cast<int>(rest.front().size());
    const bool is_bundled =
        options.rule == CheckRule::sum_product && begins_with_bundle(rest, options.schedule);
    if (runs.empty() || runs.back().degree != degree || runs.back().is_bundled != is_bundled) {
      runs.push_back({.count = 0, .degree = degree, .is_bundled = is_bundled});
    }
    const int count = is_bundled ? kChecksPerBundle : 1;
    runs.back().count += count;
    rest = rest.subspan(count);
  }
}

void require_order_of_layers(const IterativeOptions& options, int checks) {
  std::vector<int> sorted = options.layer_order;
  const std::string layers = std::to_string(sorted.size());
  if (sorted.empty()) return;
  if (options.schedule != Schedule::layered) {
    throw std::invalid_argument("layer_order needs the layered schedule");
  }
  if (checks % sorted.size() != 0) {
    throw std::invalid_argument("layer_order has " + layers + " entries, which do not divide the " +
                                std::to_string(checks) +
                                " checks: list the block rows, or all checks");
  }
  std::ranges::sort(sorted);
  if (sorted.front() != 0 || sorted.back() + 1 != std::ssize(sorted) ||
      std::ranges::adjacent_find(sorted) != sorted.end()) {
    throw std::invalid_argument("layer_order must name each of its " + layers +
                                " layers once, counted from 0");
  }
}

}  // namespace errorfloor

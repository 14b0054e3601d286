#include "lp/critical_loops.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <set>
#include <tuple>
#include <utility>

#include "graph/vector.hpp"
#include "lp/point_costs.hpp"

namespace errorfloor {
namespace {

// A point this near a facet of a check lies on it.
constexpr double kOnFacet = 1e-7;
// The belief only ranks loops, so a rough fit will do.
constexpr int kFittingSweeps = 20;
constexpr double kWeakestTriad = 1e-3;

/// A check's belief over its fractional bits, each counted by whether it differs from the nearest
/// odd corner of the cube. A local codeword differs in an odd number of them.
class CheckBelief {
 public:
  CheckBelief(std::span<const int> check, std::span<const double> point) {
    bool is_corner_odd = false;
    for (const int bit : check) {
      is_corner_odd ^= point[bit] > 0.5;
      if (point[bit] == 0 || point[bit] == 1) continue;
      bits.push_back(bit);
      chances_.push_back(std::min(point[bit], 1 - point[bit]));
    }
    if (bits.empty()) return;
    if (double& largest = *std::ranges::max_element(chances_); !is_corner_odd)
      largest = 1 - largest;
    double sum = 0;
    for (const double chance : chances_) sum += chance;
    // On a facet exactly one bit differs. Off it, the belief of most entropy is taken.
    if (sum > 1 + kOnFacet) fit();
  }

  [[nodiscard]] double triad(std::size_t first, std::size_t second) const {
    const double one = chances_[first];
    const double other = chances_[second];
    const double both = fields_.empty() ? 0 : chance_of_all({first, second});
    return std::abs(both - one * other) / std::sqrt(one * (1 - one) * other * (1 - other));
  }

  std::vector<int> bits;

 private:
  /// The chance that an odd number differ among the bits that are left, were they independent.
  [[nodiscard]] double chance_of_odd_without(std::initializer_list<std::size_t> left_out) const {
    double product = 1;
    for (std::size_t index = 0; index < fields_.size(); ++index) {
      if (std::ranges::count(left_out, index) == 0) product *= 1 - 2 * fields_[index];
    }
    return (1 - product) / 2;
  }

  [[nodiscard]] double chance_of_all(std::initializer_list<std::size_t> pair) const {
    double chance = chance_of_odd_without(pair) / chance_of_odd_without({});
    for (const std::size_t index : pair) chance *= fields_[index];
    return chance;
  }

  /// Finds independent chances which, given that an odd number differ, become the point's.
  void fit() {
    fields_ = chances_;
    for (int sweep = 0; sweep < kFittingSweeps; ++sweep) {
      for (std::size_t index = 0; index < fields_.size(); ++index) {
        const double odd = chance_of_odd_without({index});
        const double differs = chances_[index] * odd;
        fields_[index] = differs / (differs + (1 - chances_[index]) * (1 - odd));
      }
    }
  }

  std::vector<double> chances_;
  std::vector<double> fields_;
};

/// A way from one bit to another through a check. Lengths add up as triads multiply.
struct Link {
  int check;
  int bit;
  double length;
};
using Links = std::vector<std::vector<Link>>;
using Loop = std::pair<double, std::vector<int>>;

/// The size of each fractional bit's LLR, as a multiple of their mean size. Erasing a punctured bit
/// changes nothing, so it gets the mean, and its loops are not favoured.
std::vector<double> losses_by_erasure(std::span<const double> costs,
                                      std::span<const double> point) {
  std::vector<int> bits = fractional_bits_nearest_half_first(point);
  std::erase_if(bits, [&](int bit) { return costs[bit] == 0; });
  double mean = 0;
  for (const int bit : bits) mean += std::abs(costs[bit]) / static_cast<double>(bits.size());
  std::vector<double> losses(costs.size(), 1);
  for (const int bit : bits) losses[bit] = mean > 0 ? std::abs(costs[bit]) / mean : 1;
  return losses;
}

Links links_at(const Graph& graph, std::span<const double> costs, std::span<const double> point,
               const Stop& stop) {
  const std::vector<double> losses = losses_by_erasure(costs, point);
  Links links(graph.bits());
  for (int check = 0; check < graph.checks(); ++check) {
    stop.throw_if_requested();
    const CheckBelief belief(graph.bits_of(check), point);
    for (std::size_t second = 0; second < belief.bits.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        const double triad = belief.triad(first, second);
        if (!(triad > kWeakestTriad)) continue;
        const double length = losses[belief.bits[first]] + losses[belief.bits[second]] -
                              std::log(std::min(triad, 1.0));
        links[belief.bits[first]].push_back({check, belief.bits[second], length});
        links[belief.bits[second]].push_back({check, belief.bits[first], length});
      }
    }
  }
  return links;
}

/// The shortest loop that leaves `start` by this check, if there is one below `longest`.
Loop shortest_loop(const Links& links, int start, int check, double longest) {
  using Step = std::tuple<double, int, int, int>;  // Length, bit, and the check and bit before it.
  std::priority_queue<Step, std::vector<Step>, std::greater<>> pending;
  for (const Link& link : links[start]) {
    if (link.check == check) pending.emplace(link.length, link.bit, check, start);
  }
  std::map<int, int> before;
  while (!pending.empty() && std::get<0>(pending.top()) < longest) {
    const auto [length, bit, last_check, last_bit] = pending.top();
    pending.pop();
    if (!before.emplace(bit, last_bit).second) continue;
    if (bit == start) {
      std::vector<int> bits{start};
      for (int next = last_bit; next != start; next = before[next]) bits.push_back(next);
      std::ranges::sort(bits);
      return {length, bits};
    }
    for (const Link& link : links[bit]) {
      if (link.check == last_check || link.check == check) continue;
      pending.emplace(length + link.length, link.bit, link.check, bit);
    }
  }
  return {};
}

}  // namespace

std::vector<std::vector<int>> critical_loops(const Graph& graph, std::span<const double> costs,
                                             std::span<const double> point, int most_loops,
                                             const Stop& stop) {
  const Links links = links_at(graph, costs, point, stop);
  std::set<Loop> best;
  std::set<std::vector<int>> seen;
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (links[bit].empty()) continue;
    stop.throw_if_requested();
    for (const int check : graph.checks_of(bit)) {
      const bool is_full = std::ssize(best) == most_loops;
      Loop loop = shortest_loop(links, bit, check, is_full ? best.rbegin()->first : kInfinity);
      const auto is_erased = [&](int each) { return costs[each] == 0; };
      if (std::ranges::all_of(loop.second, is_erased) || !seen.insert(loop.second).second) continue;
      if (is_full) best.erase(std::prev(best.end()));
      best.insert(std::move(loop));
    }
  }
  std::vector<std::vector<int>> loops;
  loops.reserve(best.size());
  for (const Loop& loop : best) loops.push_back(loop.second);
  return loops;
}

}  // namespace errorfloor

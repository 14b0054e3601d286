#include "enumeration/seeds.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace errorfloor {
namespace {

// The neighbours and the seeds then take 600 MB.
constexpr double kMostNeighbours = 5e7;
constexpr int kNoSeed = -1;

/// A bit that is done leaves the later searches, so those that cost them most go first.
std::vector<int> punctured_and_high_degrees_first(const Graph& graph) {
  std::vector<int> bits(graph.bits());
  std::iota(bits.begin(), bits.end(), 0);
  std::ranges::stable_sort(bits, std::greater{}, [&](int bit) {
    return std::pair(graph.is_punctured(bit), graph.checks_of(bit).size());
  });
  return bits;
}

}  // namespace

Seeds::Seeds(const Graph& graph, std::span<const Permutation> generators, const Stop& stop) {
  list_neighbours(graph, stop);
  const std::vector<int> bits = punctured_and_high_degrees_first(graph);
  for (const int bit : bits) {
    stop.throw_if_requested();
    for (const int check : graph.checks_of(bit)) {
      for (const int partner : graph.bits_of(check)) {
        if (partner != bit && seed_of(bit, partner) == kNoSeed)
          add_pair({bit, partner}, generators);
      }
    }
  }
  for (const int bit : bits) {
    std::sort(neighbours_.begin() + starts_[bit], neighbours_.begin() + starts_[bit + 1],
              [](Neighbour one, Neighbour other) { return one.seed < other.seed; });
    // The least bit of each orbit passes this, and a second one only repeats a little work.
    const auto lowers = [&](const Permutation& generator) { return generator[bit] < bit; };
    if (std::ranges::none_of(generators, lowers)) seeds_.push_back({bit, -1});
  }
}

Seeds::Seeds(const Graph& graph, int bit, int check, bool has_four_cycles)
    : starts_(graph.bits() + 1), is_on_four_cycle_(graph.bits(), has_four_cycles) {
  for (const int partner : graph.bits_of(check)) {
    if (partner == bit) continue;
    neighbours_.push_back({partner, size()});
    seeds_.push_back({bit, partner});
  }
  std::fill(starts_.begin() + bit + 1, starts_.end(), size());
}

void Seeds::list_neighbours(const Graph& graph, const Stop& stop) {
  double pairs = 0;
  for (int check = 0; check < graph.checks(); ++check) {
    const auto degree = static_cast<double>(graph.bits_of(check).size());
    pairs += degree * degree;
  }
  if (pairs > kMostNeighbours) {
    throw std::invalid_argument(
        "the checks are too large for an exhaustive search: the squares of their degrees add up "
        "to more than 50 million");
  }
  neighbours_.reserve(static_cast<std::size_t>(pairs));
  starts_ = {0};
  std::vector<int> others;
  for (int bit = 0; bit < graph.bits(); ++bit) {
    stop.throw_if_requested();
    others.clear();
    for (const int check : graph.checks_of(bit)) {
      std::ranges::remove_copy(graph.bits_of(check), std::back_inserter(others), bit);
    }
    std::ranges::sort(others);
    const auto end = std::unique(others.begin(), others.end());
    is_on_four_cycle_.push_back(end != others.end());
    std::for_each(others.begin(), end, [&](int other) { neighbours_.push_back({other, kNoSeed}); });
    starts_.push_back(static_cast<int>(neighbours_.size()));
  }
}

int& Seeds::seed_of(int bit, int partner) {
  const auto end = neighbours_.begin() + starts_[bit + 1];
  const auto found = std::ranges::lower_bound(neighbours_.begin() + starts_[bit], end, partner, {},
                                              &Neighbour::bit);
  if (found == end || found->bit != partner) {
    throw std::invalid_argument("a symmetry does not keep the checks");
  }
  return found->seed;
}

void Seeds::add_pair(Seed pair, std::span<const Permutation> generators) {
  const int seed = size();
  seeds_.push_back(pair);
  std::vector<Seed> pending{pair};
  while (!pending.empty()) {
    const auto [bit, partner] = pending.back();
    pending.pop_back();
    if (std::exchange(seed_of(bit, partner), seed) == seed) continue;
    seed_of(partner, bit) = seed;
    for (const Permutation& generator : generators) {
      pending.push_back({generator[bit], generator[partner]});
    }
  }
}

}  // namespace errorfloor

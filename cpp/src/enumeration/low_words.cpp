#include "enumeration/low_words.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

#include "errorfloor/iterative_decoder.hpp"
#include "graph/column_basis.hpp"
#include "graph/stopping_set.hpp"
#include "random/random.hpp"

namespace errorfloor {
namespace {

// The trials of a round share a decoder, and fill its vector lanes.
constexpr int kTrialsPerRound = 8;
// Far beyond what all other LLRs, which are about 1, can overturn.
constexpr double kImpulse = -1000;
// The pairs of this many codewords take about as long as the elimination that finds them.
constexpr std::size_t kCodewordsPerTrial = 256;
// Elimination takes cubic time, and a word that needs more bits than this would not be a low one.
constexpr std::size_t kMostPivots = 6000;

/// No one setting is best on every code, so each round draws its own.
std::vector<double> posteriors_after_impulses(const Graph& graph, std::span<const int> candidates,
                                              Random& random, const Stop& stop) {
  const IterativeOptions options{.schedule = Schedule::layered,
                                 .iterations = static_cast<int>(random.uniform(5, 45)),
                                 .early_stop = false,
                                 .scale = random.uniform(0.6, 1)};
  const double deviation = random.uniform(0.05, 0.6);
  std::vector<double> llrs;
  for (int trial = 0; trial < kTrialsPerRound; ++trial) {
    const std::size_t frame = llrs.size();
    for (int bit = 0; bit < graph.bits(); ++bit) llrs.push_back(1 + deviation * random.gaussian());
    llrs[frame + candidates[random.bits() % candidates.size()]] = kImpulse;
  }
  return IterativeDecoder(graph, options).decode(llrs, stop).posteriors;
}

/// Each bit that depends on those before it gives a codeword. Returns the lightest of these and of
/// their sums in pairs, or nothing.
std::vector<int> low_codeword(const Graph& graph, std::span<const int> order, const Stop& stop) {
  ColumnBasis basis(graph);
  std::vector<int> bits;
  std::vector<ColumnBasis::Sum> sums;
  for (const int bit : order) {
    if (sums.size() == kCodewordsPerTrial || basis.pivots().size() == kMostPivots) break;
    if (basis.pivots().size() % 64 == 0) stop.throw_if_requested();
    if (auto sum = basis.add(bit)) {
      bits.push_back(bit);
      sums.push_back(std::move(*sum));
    }
  }
  if (sums.empty()) return {};

  ColumnBasis::Sum sent(basis.pivots().size() / 64 + 1);
  for (std::size_t pivot = 0; pivot < basis.pivots().size(); ++pivot) {
    sent[pivot / 64] |= std::uint64_t{!graph.is_punctured(basis.pivots()[pivot])} << (pivot % 64);
  }
  // Pairing a codeword with this last, empty one leaves it alone.
  sums.emplace_back();
  for (ColumnBasis::Sum& sum : sums) sum.resize(sent.size());
  const auto own_weight = [&](std::size_t index) {
    return index < bits.size() && !graph.is_punctured(bits[index]) ? 1 : 0;
  };
  int least = std::numeric_limits<int>::max();
  std::pair<std::size_t, std::size_t> best;
  for (std::size_t second = 1; second < sums.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      int weight = own_weight(first) + own_weight(second);
      for (std::size_t word = 0; word < sent.size() && weight < least; ++word) {
        weight += std::popcount((sums[first][word] ^ sums[second][word]) & sent[word]);
      }
      if (weight < least) best = {first, second};
      least = std::min(least, weight);
    }
  }
  ColumnBasis::add_to(sums[best.first], sums[best.second]);
  std::vector<int> word = basis.bits_of(sums[best.second]);
  word.push_back(bits[best.first]);
  if (best.second < bits.size()) word.push_back(bits[best.second]);
  return word;
}

std::vector<int> low_stopping_set(const Graph& graph, std::vector<int> order) {
  StoppingSet set = StoppingSet::largest(graph);
  std::ranges::reverse(order);
  set.shrink(order);
  std::erase_if(order, [&](int bit) { return !set.members()[bit]; });
  return order;
}

}  // namespace

FoundSets find_low_words(const Enumerator& enumerator, std::uint64_t seed, std::int64_t round,
                         const Stop& stop) {
  const Graph& graph = enumerator.graph();
  std::vector<int> order(graph.bits());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](int bit) { return !enumerator.may_join(bit); });
  FoundSets found;
  if (order.empty()) return found;
  Random random(seed, round);
  const std::vector<double> posteriors = posteriors_after_impulses(graph, order, random, stop);
  for (std::size_t frame = 0; frame < posteriors.size(); frame += graph.bits()) {
    stop.throw_if_requested();
    std::ranges::stable_sort(order, {}, [&](int bit) { return posteriors[frame + bit]; });
    const std::vector<int> bits = enumerator.kind() == SetKind::codeword
                                      ? low_codeword(graph, order, stop)
                                      : low_stopping_set(graph, order);
    if (bits.empty()) continue;
    const auto weight =
        std::ranges::count_if(bits, [&](int bit) { return !graph.is_punctured(bit); });
    SymmetryClass images = enumerator.group().class_of(bits, stop);
    found[std::move(images.bits)] = {.weight = static_cast<int>(weight), .images = images.images};
  }
  return found;
}

}  // namespace errorfloor

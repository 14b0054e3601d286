#include "graph/signature.hpp"

#include <numeric>

namespace errorfloor {
namespace {

constexpr int kRounds = 4;

std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 29)) * 0xBF58476D1CE4E5B9 + 1;
  return value ^ (value >> 32);
}

}  // namespace

std::uint64_t signature(const Graph& graph, std::vector<std::uint64_t> labels) {
  for (int bit = 0; bit < graph.bits(); ++bit) {
    labels[bit] = scramble(scramble(2 * labels[bit] + (graph.is_punctured(bit) ? 1 : 0)));
  }
  std::vector<std::uint64_t> heard(labels.size());
  for (int round = 0; round < kRounds; ++round) {
    for (int check = 0; check < graph.checks(); ++check) {
      std::uint64_t sum = 0;
      for (const int bit : graph.bits_of(check)) sum += labels[bit];
      sum = scramble(sum);
      for (const int bit : graph.bits_of(check)) heard[bit] += sum;
    }
    for (int bit = 0; bit < graph.bits(); ++bit) labels[bit] = scramble(labels[bit] + heard[bit]);
  }
  return std::accumulate(labels.begin(), labels.end(), std::uint64_t{0});
}

}  // namespace errorfloor

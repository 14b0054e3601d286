#include "graph/signature.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace errorfloor {
namespace {

// Each round lets a bit see two edges further. Stored hashes depend on this number.
constexpr int kRounds = 4;

std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 29)) * 0xBF58476D1CE4E5B9 + 1;
  return value ^ (value >> 32);
}

/// Whether the last bits form a chain through all checks, which ends in the only bit of degree 1.
/// The checks after the chain's end may each hold one bit at 0, which shortens the code.
bool ends_in_open_accumulator(const Graph& graph) {
  const int last = graph.bits() - 1;
  if (graph.checks_of(last).size() != 1) return false;
  const int length = graph.checks_of(last).front() + 1;
  const int first = graph.bits() - length;
  if (first < 1) return false;
  for (int check = length; check < graph.checks(); ++check) {
    if (graph.bits_of(check).size() != 1) return false;
  }
  for (int bit = last - 1; bit >= 0; --bit) {
    const auto checks = graph.checks_of(bit);
    const std::array link{bit - first, bit - first + 1};
    const bool is_open_end = checks.size() == 1 && checks.front() < length;
    if (bit >= first ? !std::ranges::equal(checks, link) : is_open_end) return false;
  }
  return true;
}

/// With `closes_accumulator`, the last bit also takes part in the first check.
std::uint64_t refined_hash(const Graph& graph, std::vector<std::uint64_t> labels,
                           bool closes_accumulator) {
  for (int bit = 0; bit < graph.bits(); ++bit) {
    labels[bit] = scramble(scramble(2 * labels[bit] + (graph.is_punctured(bit) ? 1 : 0)));
  }
  std::vector<std::uint64_t> incoming(labels.size());
  for (int round = 0; round < kRounds; ++round) {
    for (int check = 0; check < graph.checks(); ++check) {
      const bool holds_last = closes_accumulator && check == 0;
      std::uint64_t sum = holds_last ? labels.back() : 0;
      for (const int bit : graph.bits_of(check)) sum += labels[bit];
      sum = scramble(sum);
      for (const int bit : graph.bits_of(check)) incoming[bit] += sum;
      if (holds_last) incoming.back() += sum;
    }
    for (int bit = 0; bit < graph.bits(); ++bit)
      labels[bit] = scramble(labels[bit] + incoming[bit]);
  }
  return std::accumulate(labels.begin(), labels.end(), std::uint64_t{0});
}

}  // namespace

std::uint64_t signature(const Graph& graph, std::vector<std::uint64_t> labels) {
  return refined_hash(graph, std::move(labels), false);
}

std::uint64_t family_signature(const Graph& graph, std::vector<std::uint64_t> marks) {
  // A set that holds the chain's end has one check fewer than its shifts, so it is unlike them.
  const bool closes_accumulator = marks.back() == 0 && ends_in_open_accumulator(graph);
  return refined_hash(graph, std::move(marks), closes_accumulator);
}

}  // namespace errorfloor

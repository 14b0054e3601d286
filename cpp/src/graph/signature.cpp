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
bool ends_in_open_accumulator(const Graph& graph) {
  const int first = graph.bits() - graph.checks();
  const int last = graph.bits() - 1;
  if (first < 1 || !std::ranges::equal(graph.checks_of(last), std::array{graph.checks() - 1})) {
    return false;
  }
  for (int bit = last - 1; bit >= 0; --bit) {
    const auto checks = graph.checks_of(bit);
    const std::array link{bit - first, bit - first + 1};
    if (bit >= first ? !std::ranges::equal(checks, link) : checks.size() == 1) return false;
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

/// Hashes the places of the marked bits as seen from each of those in the first block column.
std::uint64_t cyclic_hash(const Graph& graph, const std::vector<std::uint64_t>& marks) {
  const int size = graph.circulant_size();
  std::vector<int> places;
  std::vector<bool> is_odd(graph.checks());
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (marks[bit] == 0) continue;
    places.push_back(graph.places()[bit]);
    for (const int check : graph.checks_of(bit)) is_odd[check].flip();
  }
  std::ranges::sort(places);
  std::uint64_t hash = std::ranges::count(is_odd, true);
  for (const int anchor : places) {
    if (anchor / size != places.front() / size) break;
    std::uint64_t view = 0;
    for (const int place : places) {
      view += scramble(scramble(place - place % size + (place + size - anchor) % size));
    }
    hash += scramble(view);
  }
  return hash;
}

}  // namespace

std::uint64_t signature(const Graph& graph, std::vector<std::uint64_t> labels) {
  return refined_hash(graph, std::move(labels), false);
}

std::uint64_t set_signature(const Graph& graph, std::vector<std::uint64_t> marks) {
  // A set that holds the chain's end has one check fewer than its shifts, so it is unlike them.
  const bool closes_accumulator = marks.back() == 0 && ends_in_open_accumulator(graph);
  return refined_hash(graph, std::move(marks), closes_accumulator);
}

std::uint64_t family_signature(const Graph& graph, std::vector<std::uint64_t> marks) {
  if (graph.circulant_size() > 0) return cyclic_hash(graph, marks);
  return set_signature(graph, std::move(marks));
}

}  // namespace errorfloor

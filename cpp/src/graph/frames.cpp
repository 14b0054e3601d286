#include "graph/frames.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

namespace errorfloor {

void throw_wrong_length(const Graph& graph, std::ptrdiff_t length) {
  throw std::invalid_argument("expected " + std::to_string(graph.bits()) +
                              " LLRs per frame, one per bit, but got " + std::to_string(length));
}

std::size_t count_frames(const Graph& graph, std::span<const double> llrs) {
  const auto bits = static_cast<std::size_t>(graph.bits());
  if (llrs.size() % bits != 0) throw_wrong_length(graph, std::ssize(llrs));
  const auto nan = std::ranges::find_if(llrs, [](double llr) { return std::isnan(llr); });
  if (nan != llrs.end()) {
    const auto place = static_cast<std::size_t>(nan - llrs.begin());
    const std::string frame = llrs.size() > bits ? " of frame " + std::to_string(place / bits) : "";
    throw std::invalid_argument("the LLR of bit " + std::to_string(place % bits) + frame +
                                " is NaN");
  }
  return llrs.size() / bits;
}

void require_one_frame(const Graph& graph, std::span<const double> llr) {
  if (count_frames(graph, llr) != 1) throw_wrong_length(graph, std::ssize(llr));
}

void require_one_per_bit(const Graph& graph, std::span<const double> entries) {
  if (std::ssize(entries) != graph.bits()) {
    throw std::invalid_argument("expected " + std::to_string(graph.bits()) +
                                " entries, one per bit, but got " + std::to_string(entries.size()));
  }
}

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <vector>

#include "graph/triangle.hpp"
#include "random/random.hpp"

namespace errorfloor {

/// Draws codewords, each as likely as any other, for any matrix. Safe to share among threads.
class RandomCodewords {
 public:
  static constexpr int kAtOnce = 64;

  RandomCodewords(Graph graph, const Stop& stop);

  [[nodiscard]] int bits() const { return graph_.bits(); }
  /// One entry per bit, whose binary digit i belongs to codeword i.
  [[nodiscard]] std::vector<std::uint64_t> draw(Random& random) const;

 private:
  /// Flipping `bits` changes the deferred checks in `changes`, of which the first is `check`.
  struct Remedy {
    int check;
    std::vector<int> bits;
    std::vector<int> changes;
  };

  [[nodiscard]] std::uint64_t parity(int check, const std::vector<std::uint64_t>& words) const;
  void settle_pivots(std::vector<std::uint64_t>& words) const;

  Graph graph_;
  Triangle triangle_;
  std::vector<Remedy> remedies_;  // In the order of their checks.
};

}  // namespace errorfloor

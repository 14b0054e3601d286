#pragma once

#include <cstdint>
#include <vector>

#include "random/random.hpp"
#include "random/random_calls.hpp"

namespace errorfloor {

/// A value that the channel's LLR can take, as the decoder holds it.
struct Level {
  float llr;
  double probability;
};

/// Draws from a few levels with their exact probabilities, nearly always by a single lookup. Each
/// level fills as many whole cells as it can. The cells that are left over stand for all the
/// remainders, which include the tails, and a draw that lands there takes 52 more random bits.
class LevelTable {
 public:
  static constexpr int kCells = 1 << kCellBits;

  explicit LevelTable(const std::vector<Level>& levels);

  /// The level of each cell. The first `open_cells` are those left over.
  [[nodiscard]] const std::vector<float>& cells() const { return cells_; }
  [[nodiscard]] int open_cells() const { return open_cells_; }
  [[nodiscard]] float draw_remainder(Random& random) const;

 private:
  std::vector<float> cells_;
  int open_cells_;
  std::vector<Level> remainders_;  // The rarest first, each with the sum of the remainders so far.
};

/// Gaussian LLRs that are rounded to whole numbers and cut at ±limit.
std::vector<Level> rounded_gaussian(double mean, double deviation, int limit);

}  // namespace errorfloor

#include "simulation/level_table.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace errorfloor {

LevelTable::LevelTable(const std::vector<Level>& levels) : cells_(kCells), open_cells_(kCells) {
  for (const Level& level : levels) {
    // A probability that was rounded up to 1 must still leave a cell for the others.
    const int whole = std::min(static_cast<int>(level.probability * kCells), open_cells_ - 1);
    open_cells_ -= whole;
    std::fill_n(cells_.begin() + open_cells_, whole, level.llr);
    remainders_.push_back({.llr = level.llr, .probability = level.probability * kCells - whole});
  }
  // Summing from the rarest keeps the precision of the tails.
  std::ranges::stable_sort(remainders_, {}, &Level::probability);
  double sum = 0;
  for (Level& remainder : remainders_) remainder.probability = sum += remainder.probability;
}

float LevelTable::draw_remainder(Random& random) const {
  const double place = random.uniform() * remainders_.back().probability;
  return std::ranges::lower_bound(remainders_, place, {}, &Level::probability)->llr;
}

std::vector<Level> rounded_gaussian(double mean, double deviation, int limit) {
  const auto beyond = [&](double distance) {
    return std::erfc(distance / (deviation * std::numbers::sqrt2)) / 2;
  };
  std::vector<Level> levels;
  for (int level = -limit; level <= limit; ++level) {
    const double from = (level == -limit ? -HUGE_VAL : level - 0.5) - mean;
    const double to = (level == limit ? HUGE_VAL : level + 0.5) - mean;
    // Each side is taken from its own tail, where the difference loses no digits.
    const double probability = from > 0 ? beyond(from) - beyond(to) : beyond(-to) - beyond(-from);
    levels.push_back({.llr = static_cast<float>(level), .probability = probability});
  }
  return levels;
}

}  // namespace errorfloor

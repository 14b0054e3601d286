#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

namespace errorfloor {

/// SplitMix64, with one stream per trial. The standard library's distributions would give other
/// numbers on other platforms.
class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t stream) : state_(mix(mix(seed) + stream)) {}

  std::uint64_t bits() {
    state_ += 0x9E3779B97F4A7C15;
    return mix(state_);
  }
  /// Between 0 and 1, both excluded.
  double uniform() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  /// From 0 to count - 1.
  int below(int count) { return static_cast<int>(uniform() * count); }
  double gaussian() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  static std::uint64_t mix(std::uint64_t value) {
    value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
    value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
    return value ^ (value >> 31);
  }

  std::uint64_t state_;
};

}  // namespace errorfloor

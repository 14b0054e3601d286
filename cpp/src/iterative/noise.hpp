#pragma once

#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "errorfloor/graph.hpp"
#include "random/random.hpp"

namespace errorfloor {

/// Added to the zero word, so that 1 makes a bit a clean 1. It is 0 on punctured bits.
using Noise = std::vector<double>;

inline double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

inline double length(std::span<const double> noise) { return std::sqrt(dot(noise, noise)); }

inline Noise scaled(Noise noise, double factor) {
  for (double& entry : noise) entry *= factor;
  return noise;
}

inline void add_multiple(std::span<double> sum, double factor, std::span<const double> term) {
  for (std::size_t bit = 0; bit < sum.size(); ++bit) sum[bit] += factor * term[bit];
}

/// Draws noise of a length near `size`. Uniform entries serve as well as Gaussian ones, for less.
inline void draw_noise(const Graph& graph, double size, Random& random, std::span<double> noise) {
  const double reach = size * std::sqrt(3.0 / graph.bits());
  for (const int bit : graph.transmitted_bits()) noise[bit] = random.uniform(-reach, reach);
  for (const int bit : graph.punctured_bits()) noise[bit] = 0;
}

/// A value that falls geometrically over the steps of a search.
struct Cooling {
  double first;
  double last;

  [[nodiscard]] double at(int step, int steps) const {
    return first * std::pow(last / first, static_cast<double>(step) / steps);
  }
};

}  // namespace errorfloor

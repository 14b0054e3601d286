#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "channels/channel_model.hpp"

namespace errorfloor {

/// Additive Laplacian noise. A vector weighs twice the sum of its instanton.
class LaplaceChannel : public ChannelModel {
 public:
  using ChannelModel::ChannelModel;

  [[nodiscard]] double weight(std::span<const double> vector) const override {
    const Vector noise = LaplaceChannel::instanton(vector);
    return 2 * std::accumulate(noise.begin(), noise.end(), 0.0);
  }

  /// Noise of 1 on the largest entries, until they hold half of the vector's sum.
  [[nodiscard]] Vector instanton(std::span<const double> vector) const override {
    double sum = 0;
    for (const int bit : graph().transmitted_bits()) sum += vector[bit];
    const double half = sum / 2;
    Vector noise(vector.size());
    double missing = half;
    for (const int bit : descending_support(vector)) {
      if (missing <= kTie * half) break;
      noise[bit] = vector[bit] <= missing + kTie * half ? 1 : missing / vector[bit];
      missing -= vector[bit];
    }
    return noise;
  }

  [[nodiscard]] double draw_noise(double strength, Random& random) const override {
    const double first = random.uniform();
    return kFirstScale * strength * std::log(first / random.uniform());
  }

 protected:
  [[nodiscard]] double bit_llr(double noise) const override {
    return std::clamp(1 - 2 * noise, -1.0, 1.0);
  }

 private:
  // One bit in seven starts with the wrong sign, about as many as on the Gaussian channel.
  static constexpr double kFirstScale = 0.4;
  // Sums that agree this closely are a tie, and what separates them is rounding.
  static constexpr double kTie = 1e-10;
};

}  // namespace errorfloor

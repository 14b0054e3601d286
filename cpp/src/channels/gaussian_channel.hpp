#pragma once

#include "channels/channel_model.hpp"

namespace errorfloor {

/// Additive white Gaussian noise. A vector ω weighs (Σω)² / Σω² over the transmitted bits.
class GaussianChannel final : public ChannelModel {
 public:
  using ChannelModel::ChannelModel;

  [[nodiscard]] double weight(std::span<const double> vector) const override {
    const auto [sum, square_sum] = moments(vector);
    return sum > 0 ? sum * sum / square_sum : 0;
  }

  /// The paper's weighted median, ω Σω / 2Σω².
  [[nodiscard]] Vector instanton(std::span<const double> vector) const override {
    const auto [sum, square_sum] = moments(vector);
    Vector noise(vector.size());
    for (const int bit : graph().transmitted_bits()) {
      if (vector[bit] > 0) noise[bit] = vector[bit] * sum / (2 * square_sum);
    }
    return noise;
  }

  [[nodiscard]] double draw_noise(double strength, Random& random) const override {
    return kFirstDeviation * strength * random.gaussian();
  }

 private:
  // One bit in six starts with the wrong sign, which is past the capacity at a rate of 1/2.
  static constexpr double kFirstDeviation = 0.5;

  [[nodiscard]] std::pair<double, double> moments(std::span<const double> vector) const {
    double sum = 0;
    double square_sum = 0;
    for (const int bit : graph().transmitted_bits()) {
      sum += vector[bit];
      square_sum += vector[bit] * vector[bit];
    }
    return {sum, square_sum};
  }
};

}  // namespace errorfloor

#pragma once

#include <cmath>

#include "channels/laplace_channel.hpp"

namespace errorfloor {

/// Flipped bits. The instanton is the Laplacian one, with its last bit flipped whole.
class BinarySymmetricChannel final : public LaplaceChannel {
 public:
  using LaplaceChannel::LaplaceChannel;

  [[nodiscard]] double weight(std::span<const double> vector) const override {
    const double fractional_flips = LaplaceChannel::weight(vector) / 2;
    const double flips = std::ceil(fractional_flips);
    return flips == fractional_flips ? 2 * flips : 2 * flips - 1;
  }

  [[nodiscard]] Vector instanton(std::span<const double> vector) const override {
    Vector noise = LaplaceChannel::instanton(vector);
    for (double& entry : noise) entry = std::ceil(entry);
    return noise;
  }

  [[nodiscard]] double draw_noise(double strength, Random& random) const override {
    return random.uniform() < kFirstFlipRate * strength ? 1 : 0;
  }

  [[nodiscard]] Estimate estimate(Vector& descended, double correction) const override {
    return {.weight = weight(descended), .score = LaplaceChannel::weight(descended) * correction};
  }

  [[nodiscard]] Vector identity(const Vector& vector) const override { return instanton(vector); }

  /// Leaves out each flip of the instanton in turn.
  [[nodiscard]] std::optional<Vector> with_fewer_errors(const Vector& vector,
                                                        const Decode& decode) const override {
    Vector flips = instanton(vector);
    for (double& flip : flips) {
      if (flip == 0) continue;
      flip = 0;
      auto next = decode(llr(flips));
      if (next && weight(*next) < weight(vector)) return next;
      flip = 1;
    }
    return std::nullopt;
  }

 private:
  // A little below the 0.11 at which the capacity is 1/2, so that the first failure has few flips.
  static constexpr double kFirstFlipRate = 0.08;
};

}  // namespace errorfloor

#pragma once

#include "search/channel_model.hpp"

namespace errorfloor {

class GaussianChannel final : public ChannelModel {
 public:
  using ChannelModel::ChannelModel;
  [[nodiscard]] double weight(std::span<const double> vector) const override;
  [[nodiscard]] Vector instanton(std::span<const double> vector) const override;
  [[nodiscard]] double draw_noise(double strength, Random& random) const override;
};

/// The instanton puts noise on the largest entries, until they hold half of the vector's sum.
class LaplaceChannel : public ChannelModel {
 public:
  using ChannelModel::ChannelModel;
  [[nodiscard]] double weight(std::span<const double> vector) const override;
  [[nodiscard]] Vector instanton(std::span<const double> vector) const override;
  [[nodiscard]] double draw_noise(double strength, Random& random) const override;

 protected:
  [[nodiscard]] double bit_llr(double noise) const override;
};

/// The binary symmetric channel: the Laplacian instanton, with its last bit flipped whole.
class FlipChannel final : public LaplaceChannel {
 public:
  using LaplaceChannel::LaplaceChannel;
  [[nodiscard]] double weight(std::span<const double> vector) const override;
  [[nodiscard]] Vector instanton(std::span<const double> vector) const override;
  [[nodiscard]] double draw_noise(double strength, Random& random) const override;
  [[nodiscard]] Estimate estimate(Vector& descended, double correction) const override;
  [[nodiscard]] std::optional<Vector> step(const Vector& vector, VertexSolver& solver,
                                           const Stop& stop) const override;
  [[nodiscard]] Vector identity(const Vector& vector) const override { return instanton(vector); }
};

/// LP decoding of erasures fails exactly on stopping sets, so peeling takes the solver's place.
class ErasureChannel final : public ChannelModel {
 public:
  using ChannelModel::ChannelModel;
  [[nodiscard]] double weight(std::span<const double> vector) const override;
  [[nodiscard]] Vector instanton(std::span<const double> vector) const override;
  [[nodiscard]] double draw_noise(double strength, Random& random) const override;
  [[nodiscard]] Estimate estimate(Vector& descended, double correction) const override;
  [[nodiscard]] std::optional<Vector> step(const Vector& vector, VertexSolver& solver,
                                           const Stop& stop) const override;
  [[nodiscard]] bool estimates_are_end_points() const override { return true; }

 protected:
  [[nodiscard]] double bit_llr(double noise) const override { return 1 - noise; }

 private:
  /// A minimal stopping set within the support, from which small entries are dropped first.
  [[nodiscard]] Vector shrunk(Vector descended) const;
};

}  // namespace errorfloor

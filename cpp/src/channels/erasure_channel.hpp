#pragma once

#include <algorithm>

#include "channels/channel_model.hpp"
#include "graph/polytope.hpp"
#include "graph/stopping_set.hpp"

namespace errorfloor {

/// Erased bits. LP decoding fails exactly on stopping sets, so peeling takes the solver's place.
class ErasureChannel final : public ChannelModel {
 public:
  using ChannelModel::ChannelModel;

  [[nodiscard]] double weight(std::span<const double> vector) const override {
    return static_cast<double>(descending_support(vector).size());
  }

  [[nodiscard]] Vector instanton(std::span<const double> vector) const override {
    Vector erased(vector.size());
    for (const int bit : descending_support(vector)) erased[bit] = 1;
    return erased;
  }

  [[nodiscard]] double draw_noise(double strength, Random& random) const override {
    return random.uniform() < kFirstErasureRate * strength ? 1 : 0;
  }

  [[nodiscard]] Estimate estimate(Vector& descended, double /*correction*/) const override {
    descended = minimal_stopping_set(std::move(descended));
    return ChannelModel::estimate(descended, 1);
  }

  [[nodiscard]] bool decodes_by_peeling() const override { return true; }

  [[nodiscard]] std::optional<Vector> with_fewer_errors(const Vector& vector,
                                                        const Decode& /*decode*/) const override {
    Vector minimal = minimal_stopping_set(vector);
    if (weight(minimal) < weight(vector)) return minimal;
    return std::nullopt;
  }

 protected:
  [[nodiscard]] double bit_llr(double noise) const override { return 1 - noise; }

 private:
  // Well below what a code of rate 1/2 corrects, so that the first failure has few erasures.
  static constexpr double kFirstErasureRate = 0.2;
  // Puts every bit in the support, and leaves the order of the entries as it is.
  static constexpr double kTinyEntry = 1e-10;

  /// One within the vector's support, from which small entries are dropped first.
  [[nodiscard]] Vector minimal_stopping_set(Vector vector) const {
    std::vector<bool> erased(vector.size(), true);
    for (const int bit : graph().transmitted_bits()) erased[bit] = vector[bit] > 0;
    StoppingSet stopping_set(graph(), erased);
    if (stopping_set.empty()) {
      stopping_set = StoppingSet::largest(graph());
      for (double& entry : vector) entry += kTinyEntry;
    }
    std::vector<int> smallest_first = descending_support(vector);
    std::ranges::reverse(smallest_first);
    stopping_set.shrink(smallest_first);
    Vector minimal = stopping_set.indicator();
    stretch_to_polytope(graph(), minimal);
    return minimal;
  }
};

}  // namespace errorfloor

#pragma once

#include "errorfloor/channel.hpp"

namespace errorfloor {

/// A channel's LLR for a sent 0, and the same pushed towards an error.
///
/// A push of some amplitude multiplies the density by exp(-amplitude × LLR / 2), and normalises it.
/// On either channel, 1 makes both signs equally likely, and 2 is as if a 1 had been sent.
class LlrChannel {
 public:
  /// The noise is that of SimulationOptions. Throws std::invalid_argument.
  LlrChannel(Channel channel, double noise);

  [[nodiscard]] bool is_binary() const { return is_binary_; }
  /// The mean of the AWGN channel's LLR, or the size of the BSC's.
  [[nodiscard]] double clean() const { return clean_; }
  /// The log of the factor that a push divides the density by.
  [[nodiscard]] double log_normaliser(double amplitude) const;
  /// The BSC's probability of a flip under a push.
  [[nodiscard]] double flip_probability(double amplitude) const;
  /// Kullback and Leibler's: about the negative log of the chance that noise does as the push does.
  [[nodiscard]] double divergence(double amplitude) const;

 private:
  bool is_binary_;
  double clean_;
};

}  // namespace errorfloor

#pragma once

#include <span>
#include <vector>

#include "errorfloor/stop.hpp"
#include "random/random.hpp"
#include "sampling/llr_channel.hpp"

namespace errorfloor {

/// Pushes each bit of the frame with one chance. That finds the failures of the waterfall.
struct Background {
  double share = 1;
  float amplitude = 1;
  float chance = 0;
};

/// Pushes the bits of one image of a small structure, each by its own amplitude.
struct Guide {
  double share = 0;
  std::vector<float> amplitudes;
  /// One image after another, each in the order of the amplitudes.
  std::vector<int> bits;
  /// Whether its other bits get the guides' background. A structure fails far sooner in a frame
  /// that is bad throughout.
  bool has_background = false;

  [[nodiscard]] int size() const { return static_cast<int>(amplitudes.size()); }
  [[nodiscard]] int images() const { return static_cast<int>(bits.size()) / size(); }
};

/// A distribution under which the bits are independent. The backgrounds are the first components.
struct Source {
  int component = 0;
  int image = 0;
};

/// What a mixture says about one frame.
struct Density {
  /// The log of the mixture's density over the channel's.
  double log_ratio = 0;
  /// Drawn with the probability that it made the frame.
  Source source;
};

/// Noise under which decoding often fails. A frame holds the LLRs of the transmitted bits.
///
/// A `strength` multiplies the guides' amplitudes and the backgrounds' chances, so the mixture
/// turns into the channel as that goes from 1 to 0. It never changes, so threads may share it.
class Mixture {
 public:
  /// Throws std::invalid_argument. The shares need not add up to 1.
  Mixture(LlrChannel channel, int bits, std::vector<Background> backgrounds, Background of_guides,
          std::vector<Guide> guides);

  [[nodiscard]] const LlrChannel& channel() const { return channel_; }
  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] int components() const { return static_cast<int>(running_shares_.size()); }
  [[nodiscard]] Background background(int component) const;
  /// Null for a component that is a background alone.
  [[nodiscard]] const Guide* guide(int component) const;

  [[nodiscard]] Source draw_source(Random& random) const;
  [[nodiscard]] Source draw_source_in(int component, Random& random) const;
  [[nodiscard]] std::vector<Density> densities(std::span<const float> frames, double strength,
                                               Random& random, const Stop& stop) const;

 private:
  LlrChannel channel_;
  int bits_;
  std::vector<Background> backgrounds_;
  Background of_guides_;
  std::vector<Guide> guides_;
  std::vector<double> running_shares_;
  std::vector<int> first_terms_;  // Of each component in the density's sum, and then their count.
};

}  // namespace errorfloor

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
  /// The probability that a background alone made the frame.
  double of_backgrounds = 0;
  /// One source of each kind, drawn with the probability that it made the frame.
  Source background;
  Source guide;

  /// Draws one of all the sources with the probability that it made the frame.
  [[nodiscard]] Source draw_source(Random& random) const {
    return random.uniform() <= of_backgrounds ? background : guide;
  }
};

/// A stage on the way from a mixture to the channel. The default is the mixture itself.
struct Stage {
  /// It multiplies the guides' amplitudes and the backgrounds' chances, so 0 gives the channel.
  double strength = 1;
  /// The log of a factor on the backgrounds' shares.
  double log_favour = 0;
};

/// Noise under which decoding often fails. A frame holds the LLRs of the transmitted bits.
/// It never changes, so threads may share it.
class Mixture {
 public:
  /// Throws std::invalid_argument. The shares need not add up to 1.
  Mixture(LlrChannel channel, int bits, std::vector<Background> backgrounds, Background of_guides,
          std::vector<Guide> guides);

  [[nodiscard]] const LlrChannel& channel() const { return channel_; }
  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] int components() const { return static_cast<int>(running_shares_.size()); }
  [[nodiscard]] double share_of_backgrounds() const;
  /// The log of the sum of all shares, under a stage's factor on those of the backgrounds.
  [[nodiscard]] double log_total_share(Stage stage) const;
  [[nodiscard]] Background background(int component) const;
  /// Null for a component that is a background alone.
  [[nodiscard]] const Guide* guide(int component) const;

  [[nodiscard]] Source draw_source(Random& random) const;
  [[nodiscard]] Source draw_source_in(int component, Random& random) const;
  /// The log of one source's term in the density, which is quick and at most the `log_ratio`.
  [[nodiscard]] double log_term(Source source, std::span<const float> frame) const;
  [[nodiscard]] std::vector<Density> densities(std::span<const float> frames, Stage stage,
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

#pragma once

#include <span>
#include <vector>

#include "sampling/mixture.hpp"

namespace errorfloor {

/// Draws the LLRs of a mixture's sources. For one thread.
class NoiseSource {
 public:
  /// The mixture and the random numbers must outlive it.
  NoiseSource(const Mixture& mixture, Random& random);

  void draw(Source source, double strength, std::span<float> frame);
  /// Draws so many bits again, at random places. That keeps the source's distribution.
  void redraw(Source source, double strength, int count, std::span<float> frame);

 private:
  /// Fills the start of `drawn_` with LLRs of the channel itself.
  void draw_plain(int count);
  /// Turns an LLR of the channel itself into one under a push.
  float pushed(float llr, double amplitude);

  const Mixture& mixture_;
  Random& random_;
  float clean_;
  bool is_binary_;
  std::vector<std::uint8_t> random_bytes_;
  std::vector<float> drawn_;
  std::vector<float> guided_;  // The amplitudes of an image's bits, during a call.
};

}  // namespace errorfloor

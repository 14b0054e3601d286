#include "sampling/noise_source.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "random/random_calls.hpp"
#include "simd/kernels.hpp"

namespace errorfloor {
namespace {

int in_whole_draws(int count) {
  return (count + kGaussiansPerDraw - 1) / kGaussiansPerDraw * kGaussiansPerDraw;
}

std::span<const int> image_of(const Guide& guide, Source source) {
  return std::span(guide.bits).subspan(std::size_t{1} * source.image * guide.size(), guide.size());
}

}  // namespace

NoiseSource::NoiseSource(const Mixture& mixture, Random& random)
    : mixture_(mixture),
      random_(random),
      clean_(static_cast<float>(mixture.channel().clean())),
      is_binary_(mixture.channel().is_binary()),
      random_bytes_(std::size_t{kBytesPerGaussian} * in_whole_draws(mixture.bits())),
      drawn_(in_whole_draws(mixture.bits())),
      amplitudes_(mixture.bits()) {}

void NoiseSource::draw_plain(int count) {
  if (is_binary_) {
    const double flip = mixture_.channel().flip_probability(0);
    std::generate_n(drawn_.begin(), count,
                    [&] { return random_.uniform() < flip ? -clean_ : clean_; });
    return;
  }
  const simd::Kernels& kernels = simd::active_kernels();
  const int gaussians = in_whole_draws(count);
  std::array<std::uint64_t, kSeedWords> seed{};
  for (std::uint64_t& word : seed) word = random_.bits();
  kernels.draw_bits({.seed = seed.data(),
                     .bits = random_bytes_.data(),
                     .draws = gaussians * kBytesPerGaussian / kBytesPerDraw});
  kernels.draw_gaussians({.bits = random_bytes_.data(),
                          .values = drawn_.data(),
                          .count = gaussians,
                          .mean = clean_,
                          .deviation = std::sqrt(2 * clean_)});
}

float NoiseSource::pushed(float llr, double amplitude) {
  if (!is_binary_) return llr - static_cast<float>(amplitude) * clean_;
  if (amplitude == 0) return llr;
  return random_.uniform() < mixture_.channel().flip_probability(amplitude) ? -clean_ : clean_;
}

void NoiseSource::draw(Source source, double strength, std::span<float> frame) {
  const int bits = mixture_.bits();
  draw_plain(bits);
  if (const Background* background = mixture_.background(source.component)) {
    for (int bit = 0; bit < bits; ++bit) {
      const bool is_hit = random_.uniform() < strength * background->chances[bit];
      frame[bit] = pushed(drawn_[bit], is_hit ? background->amplitude : 0);
    }
    return;
  }
  std::copy_n(drawn_.begin(), bits, frame.begin());
  const Guide& guide = *mixture_.guide(source.component);
  const float* amplitude = guide.amplitudes.data();
  for (const int bit : image_of(guide, source)) {
    frame[bit] = pushed(frame[bit], strength * *amplitude++);
  }
}

void NoiseSource::redraw(Source source, double strength, int count, std::span<float> frame) {
  const int bits = mixture_.bits();
  draw_plain(count);
  const auto fresh = std::span(drawn_).first(count);
  if (const Background* background = mixture_.background(source.component)) {
    for (const float llr : fresh) {
      const int bit = random_.below(bits);
      const bool is_hit = random_.uniform() < strength * background->chances[bit];
      frame[bit] = pushed(llr, is_hit ? background->amplitude : 0);
    }
    return;
  }
  const Guide& guide = *mixture_.guide(source.component);
  const float* amplitude = guide.amplitudes.data();
  for (const int bit : image_of(guide, source)) amplitudes_[bit] = *amplitude++;
  for (const float llr : fresh) {
    const int bit = random_.below(bits);
    frame[bit] = pushed(llr, strength * amplitudes_[bit]);
  }
  for (const int bit : image_of(guide, source)) amplitudes_[bit] = 0;
}

}  // namespace errorfloor

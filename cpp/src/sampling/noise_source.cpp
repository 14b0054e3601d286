#include "sampling/noise_source.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "random/random_calls.hpp"
#include "simd/kernels.hpp"

namespace errorfloor {
namespace {

constexpr float kUnguided = -1;

int in_whole_draws(int count) {
  return (count + kGaussiansPerDraw - 1) / kGaussiansPerDraw * kGaussiansPerDraw;
}

/// Calls `take(bit, amplitude)` for each bit of the source's image, if it has one.
template <class Take>
void for_each_guided_bit(const Mixture& mixture, Source source, const Take& take) {
  if (const Guide* guide = mixture.guide(source.component)) {
    const int* bit = &guide->bits[source.image * guide->amplitudes.size()];
    for (const float amplitude : guide->amplitudes) take(*bit++, amplitude);
  }
}

}  // namespace

NoiseSource::NoiseSource(const Mixture& mixture, Random& random)
    : mixture_(mixture),
      random_(random),
      clean_(static_cast<float>(mixture.channel().clean())),
      is_binary_(mixture.channel().is_binary()),
      random_bytes_(std::size_t{kBytesPerGaussian} * in_whole_draws(mixture.bits())),
      drawn_(in_whole_draws(mixture.bits())),
      guided_(mixture.bits(), kUnguided) {}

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
  std::copy_n(drawn_.begin(), bits, frame.begin());
  const Background background = mixture_.background(source.component);
  if (const double chance = strength * background.chance; chance > 0) {
    // The gaps between the hits are geometric.
    const double per_log = 1 / std::log1p(-chance);
    const auto gap = [&] { return std::min<double>(std::log(random_.uniform()) * per_log, bits); };
    for (auto bit = static_cast<int>(gap()); bit < bits; bit += 1 + static_cast<int>(gap())) {
      frame[bit] = pushed(drawn_[bit], background.amplitude);
    }
  }
  for_each_guided_bit(mixture_, source, [&](int bit, float amplitude) {
    frame[bit] = pushed(drawn_[bit], strength * amplitude);
  });
}

void NoiseSource::redraw(Source source, double strength, int count, std::span<float> frame) {
  draw_plain(count);
  const Background background = mixture_.background(source.component);
  const double chance = strength * background.chance;
  for_each_guided_bit(mixture_, source,
                      [&](int bit, float amplitude) { guided_[bit] = amplitude; });
  for (const float llr : std::span(drawn_).first(count)) {
    const int bit = random_.below(mixture_.bits());
    if (guided_[bit] != kUnguided) {
      frame[bit] = pushed(llr, strength * guided_[bit]);
    } else {
      frame[bit] = pushed(llr, random_.uniform() < chance ? background.amplitude : 0);
    }
  }
  for_each_guided_bit(mixture_, source,
                      [&](int bit, float /*amplitude*/) { guided_[bit] = kUnguided; });
}

}  // namespace errorfloor

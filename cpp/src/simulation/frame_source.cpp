#include "simulation/frame_source.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "random/random_calls.hpp"

namespace errorfloor {
namespace {

// With more levels on each side of zero, too many draws would miss the whole cells of a table.
constexpr float kMostLevels = 255;

std::size_t rounded_up(std::size_t count, std::size_t unit) {
  return (count + unit - 1) / unit * unit;
}

}  // namespace

LlrDistribution::LlrDistribution(const SimulationOptions& options, Arithmetic decoder_arithmetic)
    : arithmetic(std::move(decoder_arithmetic)) {
  const double noise = options.noise;
  if (options.channel == Channel::bsc) {
    if (!(noise > 0 && noise <= 0.5)) {
      throw std::invalid_argument("the probability of a flip must be above 0 and at most 0.5");
    }
    const auto llr = static_cast<float>(arithmetic.quantised(std::log1p(-noise) - std::log(noise)));
    levels.emplace(std::vector<Level>{{-llr, noise}, {llr, 1 - noise}});
    return;
  }
  if (options.channel != Channel::awgn) {
    throw std::invalid_argument("errors can be counted on the channels awgn and bsc");
  }
  // Within these, the LLRs fit single precision.
  if (!(noise > 1e-12 && noise < 1e12)) {
    throw std::invalid_argument("the noise's deviation must be from 1e-12 to 1e12, not " +
                                std::to_string(noise));
  }
  mean = 2 / (noise * noise);
  deviation = 2 / noise;
  // No draw lies this many deviations from the mean.
  constexpr double kReach = 10;
  const double reach = std::ceil((mean + kReach * deviation) / arithmetic.unit);
  const double limit = std::min<double>(arithmetic.channel_limit, reach);
  if (arithmetic.rounds && limit <= kMostLevels) {
    const double unit = arithmetic.unit;
    levels.emplace(rounded_gaussian(mean / unit, deviation / unit, static_cast<int>(limit)));
  }
}

template <class Number>
FrameSource<Number>::FrameSource(const Graph& graph, const LlrDistribution& distribution,
                                 std::uint64_t seed)
    : distribution_(distribution),
      kernels_(simd::active_kernels()),
      seed_(seed),
      length_(static_cast<int>(graph.transmitted_bits().size())),
      bits_(rounded_up(length_, kGaussiansPerDraw) * kBytesPerGaussian / sizeof(std::uint16_t)),
      open_draws_(rounded_up(length_, kCellsPerDraw) + 1),
      gaussians_(rounded_up(length_, kGaussiansPerDraw)),
      drawn_(length_) {
  for (const int bit : graph.transmitted_bits()) {
    if (transmitted_.empty() || transmitted_.back().first + transmitted_.back().count != bit) {
      transmitted_.push_back({.first = bit, .count = 0});
    }
    ++transmitted_.back().count;
  }
  if (distribution.levels) {
    cells_.assign(distribution.levels->cells().begin(), distribution.levels->cells().end());
  }
}

template <class Number>
void FrameSource<Number>::draw(std::int64_t frame, std::span<Number> llrs) {
  Random random(seed_, frame);
  const bool is_in_place = transmitted_.size() == 1;
  Number* drawn = is_in_place ? &llrs[transmitted_.front().first] : drawn_.data();
  cells_.empty() ? draw_gaussians(random, drawn) : draw_levels(random, drawn);
  if (is_in_place) return;
  for (const Stretch& stretch : transmitted_) {
    std::copy_n(drawn, stretch.count, &llrs[stretch.first]);
    drawn += stretch.count;
  }
}

template <class Number>
void FrameSource<Number>::draw_bits(Random& random, std::size_t bytes) {
  std::array<std::uint64_t, kSeedWords> seed{};
  for (std::uint64_t& word : seed) word = random.bits();
  const auto draws = static_cast<int>(rounded_up(bytes, kBytesPerDraw) / kBytesPerDraw);
  kernels_.draw_bits({.seed = seed.data(), .bits = bits_.data(), .draws = draws});
}

template <class Number>
void FrameSource<Number>::draw_levels(Random& random, Number* llrs) {
  draw_bits(random, length_ * sizeof(std::uint16_t));
  const LevelTable& table = *distribution_.levels;  // NOLINT: there are cells, so there is a table.
  kernels_.choose_cells({.cells = bits_.data(),
                         .count = length_,
                         .open_cells = table.open_cells(),
                         .open_draws = open_draws_.data()});
  // Locals, since a byte that is written could otherwise be any of the members.
  const Number* cells = cells_.data();
  const std::uint16_t* chosen = bits_.data();
  const std::ptrdiff_t length = length_;
#pragma GCC unroll 16
  for (std::ptrdiff_t bit = 0; bit < length; ++bit) llrs[bit] = cells[chosen[bit]];
  for (const int* bit = open_draws_.data(); *bit >= 0 && *bit < length; ++bit) {
    llrs[*bit] = static_cast<Number>(table.draw_remainder(random));
  }
}

template <class Number>
void FrameSource<Number>::draw_gaussians(Random& random, Number* llrs) {
  draw_bits(random, gaussians_.size() * kBytesPerGaussian);
  kernels_.draw_gaussians({.bits = bits_.data(),
                           .values = gaussians_.data(),
                           .count = static_cast<int>(gaussians_.size()),
                           .mean = static_cast<float>(distribution_.mean),
                           .deviation = static_cast<float>(distribution_.deviation)});
  const Arithmetic& arithmetic = distribution_.arithmetic;
  const auto drawn = std::span(gaussians_).first(length_);
  if (arithmetic.rounds) {
    std::ranges::transform(
        drawn, llrs, [&](float llr) { return static_cast<Number>(arithmetic.quantised(llr)); });
  } else {
    std::ranges::transform(drawn, llrs, [limit = arithmetic.channel_limit](float llr) {
      return static_cast<Number>(std::max(std::min(llr, limit), -limit));
    });
  }
}

template class FrameSource<float>;
template class FrameSource<std::int16_t>;
template class FrameSource<std::int8_t>;

}  // namespace errorfloor

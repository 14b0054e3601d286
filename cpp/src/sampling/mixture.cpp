#include "sampling/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "sampling/density_call.hpp"
#include "simd/flush_denormals.hpp"
#include "simd/kernels.hpp"
#include "simd/lane_array.hpp"

namespace errorfloor {
namespace {

// The kernel has the same limit on a hit's exponent. No product of hits can then overflow.
constexpr float kLargestExponent = 40;
constexpr double kLargeProduct = 1e200;

bool fits(const Background& background, int /*bits*/) {
  return background.chance >= 0 && background.chance < 1;
}

bool fits(const Guide& guide, int bits) {
  const auto is_bit = [&](int bit) { return bit >= 0 && bit < bits; };
  return guide.size() > 0 && guide.images() > 0 && guide.bits.size() % guide.size() == 0 &&
         std::ranges::all_of(guide.bits, is_bit);
}

BackgroundTerm term_of(const Background& background, const LlrChannel& channel, double strength) {
  return {.chance = static_cast<float>(strength * background.chance),
          .slope = -background.amplitude / 2,
          .log_normaliser = static_cast<float>(channel.log_normaliser(background.amplitude)),
          .offset = static_cast<float>(std::log(background.share))};
}

GuideTerms terms_of(const Guide& guide, const LlrChannel& channel, double strength) {
  double offset = std::log(guide.share / guide.images());
  for (const float amplitude : guide.amplitudes) {
    offset -= channel.log_normaliser(strength * amplitude);
  }
  return {.bits = guide.bits.data(),
          .amplitudes = guide.amplitudes.data(),
          .size = guide.size(),
          .images = guide.images(),
          .has_background = guide.has_background,
          .slope = static_cast<float>(-strength / 2),
          .offset = static_cast<float>(offset)};
}

}  // namespace

Mixture::Mixture(LlrChannel channel, int bits, std::vector<Background> backgrounds,
                 Background of_guides, std::vector<Guide> guides)
    : channel_(channel),
      bits_(bits),
      backgrounds_(std::move(backgrounds)),
      of_guides_{.share = 1, .amplitude = of_guides.amplitude, .chance = of_guides.chance},
      guides_(std::move(guides)),
      first_terms_{0} {
  double total = 0;
  const auto add = [&](const auto& component) {
    if (!fits(component, bits) || !(component.share > 0)) {
      throw std::invalid_argument("a component does not fit the frames, or has no share");
    }
    running_shares_.push_back(total += component.share);
    const Guide* added = guide(components() - 1);
    first_terms_.push_back(first_terms_.back() + (added != nullptr ? added->images() : 1));
  };
  std::ranges::for_each(backgrounds_, add);
  std::ranges::for_each(guides_, add);
  if (running_shares_.empty() || !fits(of_guides_, bits)) {
    throw std::invalid_argument("a mixture needs a component, and chances from 0 to below 1");
  }
  for (Background& each : backgrounds_) each.share /= total;
  for (Guide& each : guides_) each.share /= total;
}

double Mixture::share_of_backgrounds() const {
  if (backgrounds_.empty()) return 0;
  return running_shares_[backgrounds_.size() - 1] / running_shares_.back();
}

double Mixture::log_total_share(Stage stage) const {
  const double broad = share_of_backgrounds();
  return std::log(broad * std::exp(stage.log_favour) + (1 - broad));
}

Background Mixture::background(int component) const {
  if (component < std::ssize(backgrounds_)) return backgrounds_[component];
  return guide(component)->has_background ? of_guides_ : Background{};
}

const Guide* Mixture::guide(int component) const {
  return component < std::ssize(backgrounds_) ? nullptr : &guides_[component - backgrounds_.size()];
}

Source Mixture::draw_source(Random& random) const {
  const double place = random.uniform() * running_shares_.back();
  const auto chosen = std::ranges::lower_bound(running_shares_, place) - running_shares_.begin();
  return draw_source_in(static_cast<int>(chosen), random);
}

Source Mixture::draw_source_in(int component, Random& random) const {
  return {.component = component,
          .image = random.below(first_terms_[component + 1] - first_terms_[component])};
}

double Mixture::log_term(Source source, std::span<const float> frame) const {
  const Background around = background(source.component);
  const double normaliser = channel_.log_normaliser(around.amplitude);
  const auto hit = [&](float llr) {
    const auto exponent = static_cast<float>(-around.amplitude * llr / 2 - normaliser);
    return 1 - around.chance + around.chance * std::exp(std::min(exponent, kLargestExponent));
  };
  double sum = 0;
  if (around.chance > 0) {
    double product = 1;
    for (const float llr : frame) {
      product *= hit(llr);
      if (product > kLargeProduct || product < 1 / kLargeProduct) {
        sum += std::log(std::exchange(product, 1));
      }
    }
    sum += std::log(product);
  }
  const Guide* pushed = guide(source.component);
  if (pushed == nullptr) return sum + std::log(around.share);
  const int* bit = &pushed->bits[source.image * pushed->amplitudes.size()];
  for (const float amplitude : pushed->amplitudes) {
    const float llr = frame[*bit++];
    sum -= amplitude * llr / 2 + channel_.log_normaliser(amplitude) + std::log(hit(llr));
  }
  return sum + std::log(pushed->share / pushed->images());
}

std::vector<Density> Mixture::densities(std::span<const float> frames, Stage stage, Random& random,
                                        const Stop& stop) const {
  const simd::FlushDenormals flush;
  const double strength = stage.strength;
  const double log_total = log_total_share(stage);
  std::vector<BackgroundTerm> backgrounds(backgrounds_.size());
  std::vector<GuideTerms> guides(guides_.size());
  std::ranges::transform(backgrounds_, backgrounds.begin(),
                         [&](const Background& each) { return term_of(each, channel_, strength); });
  std::ranges::transform(guides_, guides.begin(),
                         [&](const Guide& each) { return terms_of(each, channel_, strength); });
  for (BackgroundTerm& each : backgrounds) each.offset += static_cast<float>(stage.log_favour);
  const simd::Kernels& kernels = simd::active_kernels();
  const int terms = first_terms_.back();
  simd::LaneArray llrs(bits_, kernels.lanes);
  simd::LaneArray scratch(bits_, kernels.lanes);
  simd::LaneArray sums(terms, kernels.lanes);
  simd::LaneArray largest(1, kernels.lanes);
  std::vector<Density> result;
  for (const std::size_t count = frames.size() / bits_; result.size() < count;) {
    stop.throw_if_requested();
    const auto lanes =
        static_cast<int>(std::min<std::size_t>(kernels.lanes, count - result.size()));
    for (int lane = 0; lane < lanes; ++lane) {
      const float* frame = &frames[(result.size() + lane) * bits_];
      for (int bit = 0; bit < bits_; ++bit) llrs.at(bit, lane) = frame[bit];
    }
    kernels.sum_density({.bits = bits_,
                         .llrs = llrs.data(),
                         .background_count = static_cast<int>(backgrounds.size()),
                         .backgrounds = backgrounds.data(),
                         .of_guides = term_of(of_guides_, channel_, strength),
                         .guide_count = static_cast<int>(guides.size()),
                         .guides = guides.data(),
                         .scratch = scratch.data(),
                         .largest = largest.data(),
                         .sums = sums.data()});
    for (int lane = 0; lane < lanes; ++lane) {
      const auto source_between = [&](double low, double high) -> Source {
        const double place = random.uniform(low, high);
        const auto is_before = [&](int each) { return sums.at(each, lane) < place; };
        const int term = *std::ranges::partition_point(std::views::iota(0, terms - 1), is_before);
        const auto first = std::ranges::upper_bound(first_terms_, term) - 1;
        return {.component = static_cast<int>(first - first_terms_.begin()),
                .image = term - *first};
      };
      const auto last_background = static_cast<int>(backgrounds.size()) - 1;
      const double broad = last_background < 0 ? 0 : sums.at(last_background, lane);
      const double total = sums.at(terms - 1, lane);
      result.push_back({.log_ratio = largest.at(0, lane) + std::log(total) - log_total,
                        .of_backgrounds = broad / total,
                        .background = source_between(0, broad),
                        .guide = source_between(broad, total)});
    }
  }
  return result;
}

}  // namespace errorfloor

#include "sampling/llr_channel.hpp"

#include <cmath>
#include <stdexcept>

namespace errorfloor {
namespace {

double log_cosh(double x) { return std::abs(x) + std::log1p(std::exp(-2 * std::abs(x))); }

}  // namespace

LlrChannel::LlrChannel(Channel channel, double noise)
    : is_binary_(channel == Channel::bsc),
      clean_(is_binary_ ? std::log1p(-noise) - std::log(noise) : 2 / (noise * noise)) {
  if ((!is_binary_ && channel != Channel::awgn) || !(clean_ > 0 && std::isfinite(clean_))) {
    throw std::invalid_argument("failures can be sampled on a noisy awgn or bsc channel");
  }
}

double LlrChannel::log_normaliser(double amplitude) const {
  if (is_binary_) return log_cosh((1 - amplitude) * clean_ / 2) - log_cosh(clean_ / 2);
  return amplitude * (amplitude - 2) * clean_ / 4;
}

double LlrChannel::flip_probability(double amplitude) const {
  return 1 / (1 + std::exp((1 - amplitude) * clean_));
}

double LlrChannel::divergence(double amplitude) const {
  const double mean = clean_ * (1 - (is_binary_ ? 2 * flip_probability(amplitude) : amplitude));
  return -amplitude * mean / 2 - log_normaliser(amplitude);
}

}  // namespace errorfloor

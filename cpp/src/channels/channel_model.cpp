#include "channels/channel_model.hpp"

#include <algorithm>

namespace errorfloor {

Estimate ChannelModel::estimate(Vector& descended, double correction) const {
  const double corrected = weight(descended) * correction;
  return {.weight = corrected, .score = corrected};
}

Vector ChannelModel::llr(std::span<const double> noise) const {
  Vector llrs(noise.size());
  for (const int bit : graph_.transmitted_bits()) llrs[bit] = bit_llr(noise[bit]);
  return llrs;
}

Vector ChannelModel::llr_beyond(std::span<const double> noise, double epsilon) const {
  Vector llrs = llr(noise);
  for (const int bit : graph_.transmitted_bits()) llrs[bit] = 1 - (1 + epsilon) * (1 - llrs[bit]);
  return llrs;
}

std::vector<int> ChannelModel::descending_support(std::span<const double> vector) const {
  std::vector<int> support;
  for (const int bit : graph_.transmitted_bits()) {
    if (vector[bit] > 0) support.push_back(bit);
  }
  std::ranges::stable_sort(support, std::greater<>(), [&](int bit) { return vector[bit]; });
  return support;
}

}  // namespace errorfloor

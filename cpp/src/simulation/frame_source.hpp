#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "errorfloor/simulation.hpp"
#include "iterative/arithmetic.hpp"
#include "simd/kernels.hpp"
#include "simulation/level_table.hpp"

namespace errorfloor {

/// The LLRs of a channel for the zero word, in a decoder's arithmetic.
struct LlrDistribution {
  /// Throws std::invalid_argument.
  LlrDistribution(const SimulationOptions& options, Arithmetic decoder_arithmetic);

  Arithmetic arithmetic;
  /// Where there are few levels, no Gaussian is needed.
  std::optional<LevelTable> levels;
  double mean = 0;
  double deviation = 0;
};

/// Draws frames that depend only on the seed and their numbers, at any vector width. For one
/// thread.
template <class Number>
class FrameSource {
 public:
  /// The distribution must outlive it.
  FrameSource(const Graph& graph, const LlrDistribution& distribution, std::uint64_t seed);

  /// Writes the LLRs of the transmitted bits, and leaves the other entries as they are.
  void draw(std::int64_t frame, std::span<Number> llrs);

 private:
  struct Stretch {
    int first;
    int count;
  };

  void draw_bits(Random& random, std::size_t bytes);
  void draw_levels(Random& random, Number* llrs);
  void draw_gaussians(Random& random, Number* llrs);

  const LlrDistribution& distribution_;
  const simd::Kernels& kernels_;
  std::uint64_t seed_;
  int length_;
  std::vector<Stretch> transmitted_;
  std::vector<Number> cells_;
  std::vector<std::uint16_t> bits_;
  std::vector<int> open_draws_;
  std::vector<float> gaussians_;
  std::vector<Number> drawn_;
};

extern template class FrameSource<float>;
extern template class FrameSource<std::int16_t>;
extern template class FrameSource<std::int8_t>;

}  // namespace errorfloor

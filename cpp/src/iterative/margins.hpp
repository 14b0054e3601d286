#pragma once

#include <span>
#include <vector>

#include "iterative/lane_decoder.hpp"

namespace errorfloor {

/// How far a frame is from failing: the lowest posterior of a counted bit when the decoder stops.
struct Margin {
  double value = 0;
  /// The derivative of that posterior by each LLR.
  std::vector<double> gradient;
};

/// Decodes while recording the messages, and then walks them backwards. For one thread, which
/// should flush denormals.
class Margins {
 public:
  /// Throws std::invalid_argument if the record would not fit in memory.
  explicit Margins(const IterativeDecoder& decoder);

  [[nodiscard]] int lanes() const { return decoder_.lanes(); }
  /// For at most `lanes()` valid frames.
  const std::vector<Margin>& of(std::span<const double> llrs, const Stop& stop);

 private:
  struct Ending {
    int iteration = -1;
    int bit = 0;
  };

  std::vector<Ending> run_forwards(const Stop& stop);
  void run_backwards(const std::vector<Ending>& endings, const Stop& stop);
  float* tape_of(int iteration);

  Graph graph_;
  IterativeOptions options_;
  std::vector<int> counted_bits_;
  LaneDecoder<float> decoder_;
  simd::LaneArray tape_;
  simd::LaneArray by_channel_;
  simd::LaneArray by_posterior_;
  simd::LaneArray by_previous_;
  simd::LaneArray by_messages_;
  std::vector<Margin> margins_;
};

}  // namespace errorfloor

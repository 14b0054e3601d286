#pragma once

#include <functional>
#include <span>
#include <vector>

#include "errorfloor/iterative_decoder.hpp"
#include "iterative/sweep_call.hpp"
#include "simd/kernels.hpp"
#include "simd/lane_array.hpp"

namespace errorfloor {

/// The working memory of an iterative decoder, with a frame in each lane. For one thread, which
/// should flush denormals. Quantised values are held in steps, so that their sums are exact.
class LaneDecoder {
 public:
  /// Called once a frame is decoded, while its lane still holds it.
  using Done = std::function<void(std::size_t frame, int lane, int iterations)>;

  explicit LaneDecoder(const IterativeDecoder& decoder);

  /// Decodes valid frames. A lane takes the next one as soon as it is free.
  void decode(std::span<const double> llrs, const Stop& stop, const Done& done);

  void load(int lane, std::span<const double> llr);
  /// One iteration in all lanes. The verdicts below are updated only `with_verdict`.
  void sweep(bool with_verdict, float* tape = nullptr);

  [[nodiscard]] double posterior(int lane, int bit) const;
  [[nodiscard]] double lowest_posterior(int lane) const {
    return unit_ * verdict_.at(kLowestPosterior, lane);
  }
  [[nodiscard]] int lowest_bit(int lane) const {
    return static_cast<int>(verdict_.at(kLowestBit, lane));
  }
  [[nodiscard]] bool is_codeword(int lane) const { return verdict_.at(kUnsatisfied, lane) == 0; }
  [[nodiscard]] bool has_failed(int lane) const { return lowest_posterior(lane) <= 0; }

  [[nodiscard]] const simd::Kernels& kernels() const { return *kernels_; }
  [[nodiscard]] int lanes() const { return kernels_->lanes; }
  [[nodiscard]] SweepPlan plan() const;
  [[nodiscard]] float* scratch() { return scratch_.data(); }

 private:
  Graph graph_;
  IterativeOptions options_;
  std::vector<int> counted_bits_;
  const simd::Kernels* kernels_;
  double unit_;
  float ceiling_;
  std::vector<int> starts_{0};
  std::vector<int> edge_bits_;
  simd::LaneArray channel_;
  simd::LaneArray posterior_;
  simd::LaneArray previous_;
  simd::LaneArray messages_;
  simd::LaneArray continuing_;
  simd::LaneArray verdict_;
  simd::LaneArray scratch_;
};

}  // namespace errorfloor

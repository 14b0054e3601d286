#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "errorfloor/iterative_decoder.hpp"
#include "iterative/arithmetic.hpp"
#include "iterative/check_order.hpp"
#include "simd/kernels.hpp"
#include "simd/lane_array.hpp"

namespace errorfloor {

/// The working memory of an iterative decoder, with a frame in each lane. For one thread, which
/// should flush denormals. `Number` is float, or the integer that the decoder's Arithmetic allows.
template <class Number>
class LaneDecoder {
 public:
  /// Must write the frame into `frame_of(lane)`.
  using Load = std::function<void(std::int64_t frame, int lane)>;
  /// Called once a frame is decoded, while its lane still holds it.
  using Done = std::function<void(std::int64_t frame, int lane, int iterations)>;

  /// `with_ties` lets each frame say how its posteriors of 0 are decided.
  explicit LaneDecoder(const IterativeDecoder& decoder,
                       const simd::Kernels& kernels = simd::active_kernels(),
                       bool with_ties = false);

  /// Decodes so many frames. A lane takes the next one as soon as it is free.
  void decode(std::int64_t frames, const Load& load, const Done& done, const Stop& stop);
  /// The same for valid LLRs, one frame after another.
  void decode(std::span<const double> llrs, const Done& done, const Stop& stop);

  /// The lane's channel LLRs, quantised, and 0 on the punctured bits.
  [[nodiscard]] std::span<Number> frame_of(int lane) { return {&frames_.at(lane, 0), bits()}; }
  /// For each bit of the lane, the least posterior that is decided as 0.
  [[nodiscard]] std::span<Number> ties_of(int lane) { return {&tie_frames_.at(lane, 0), bits()}; }
  /// Fills `frame_of(lane)`, and makes the next sweep the lane's first.
  void load(int lane, std::span<const double> llr);
  /// One iteration in all lanes. The verdicts below are updated only `with_verdict`.
  void sweep(bool with_verdict, float* tape = nullptr);

  [[nodiscard]] double posterior(int lane, int bit) const;
  [[nodiscard]] bool is_one(int lane, int bit) const {
    return posterior_.at(bit, lane) < (has_ties_ ? ties_.at(bit, lane) : kLeastPositive<Number>);
  }
  [[nodiscard]] bool has_ones(int lane) const { return verdict_.at(kHasOnes, lane) != 0; }
  [[nodiscard]] bool is_codeword(int lane) const {
    return !has_ones(lane) || verdict_.at(kUnsatisfied, lane) == 0;
  }
  /// Whether one of the decoder's counted bits is decided as 1.
  [[nodiscard]] bool has_failed(int lane) const;

  [[nodiscard]] const simd::Kernels& kernels() const { return *kernels_; }
  [[nodiscard]] int lanes() const { return lanes_; }
  [[nodiscard]] SweepPlan plan() const;
  [[nodiscard]] Number* scratch() { return scratch_.data(); }

 private:
  using Rows = simd::LaneArrayOf<Number>;
  using Masks = simd::LaneArrayOf<std::conditional_t<sizeof(Number) == 4, std::int32_t, Number>>;

  [[nodiscard]] std::size_t bits() const { return decoder_.graph().bits(); }
  void begin_frame(int lane);

  IterativeDecoder decoder_;
  Arithmetic arithmetic_;
  CheckOrder order_;
  const simd::Kernels* kernels_;
  int lanes_;
  int frame_stride_;
  bool has_ties_;
  bool has_new_frames_ = false;
  Rows frames_;  // These two have a row per lane, and not per bit.
  Rows tie_frames_;
  Rows ties_;
  Rows posterior_;
  Rows previous_;
  Rows messages_;
  Rows thresholds_;
  Rows scratch_;
  Masks continuing_;
  Masks verdict_;
};

extern template class LaneDecoder<float>;
extern template class LaneDecoder<std::int16_t>;
extern template class LaneDecoder<std::int8_t>;

}  // namespace errorfloor

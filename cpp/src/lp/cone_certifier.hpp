#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lp/cone_layout.hpp"
#include "simd/kernels.hpp"

namespace errorfloor {

enum class Verdict : std::uint8_t { open, succeeds, fails };

/// Damping shrinks the point a little in each iteration, which keeps it from circling the solution.
inline constexpr float kUsualDamping = 0.002F;

/// Proves without a solver that LP decoding succeeds or fails, for one cost vector per lane.
/// See certifier_kernel.hpp. The layout must outlive it.
class ConeCertifier {
 public:
  ConeCertifier(const ConeLayout& layout, const simd::Kernels& kernels);

  [[nodiscard]] int lanes() const { return kernels_.lanes; }
  /// Forgets the lane's progress, which only hinders on unrelated costs.
  void clear(int lane);
  /// One cost per bit, at most about 1 in size once times `scale`.
  void set_costs(int lane, std::span<const double> costs, double scale);
  void set_multipliers(int lane, std::span<const float> multipliers);
  void set_damping(int lane, float damping) { settings_.at(kDamping, lane) = damping; }
  /// A large margin reaches a proof of success sooner, unless the frame has less than that to
  /// spare.
  void set_margin(int lane, float margin) { settings_.at(kMargin, lane) = margin; }
  void run(int iterations, const Stop& stop);

  [[nodiscard]] Verdict verdict(int lane) const;
  [[nodiscard]] float multiplier(int lane, int edge) const {
    return lanes_.multipliers.at(edge, lane);
  }
  /// Marks the bits on which the lane's best attempt at a failing vector lies.
  void mark_support(int lane, std::vector<bool>& bits) const {
    lanes_.mark_support(layout_, lane, bits);
  }

 private:
  enum Setting : std::uint8_t { kMargin, kDamping, kSlack, kLiftedCost, kSettings };

  const ConeLayout& layout_;
  const simd::Kernels& kernels_;
  ConeLanes lanes_;
  simd::LaneArray costs_;
  simd::LaneArray settings_;
};

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <span>

#include "errorfloor/stop.hpp"
#include "graph/vector.hpp"
#include "lp/cone_layout.hpp"
#include "simd/kernels.hpp"

namespace errorfloor {

/// Far above any entry of a unit vector.
inline constexpr float kNoCap = 1e6F;

/// A stretch of a descent at one τ.
struct Phase {
  int iterations;
  float tau;
};

/// Runs descents of the pseudo-weight side by side, one per lane. See descent_kernel.hpp.
/// The layout must outlive it.
class Descent {
 public:
  Descent(const Graph& graph, const ConeLayout& layout, const simd::Kernels& kernels);

  [[nodiscard]] int lanes() const { return kernels_.lanes; }
  /// Empties all lanes.
  void clear();
  /// Starts a lane from a non-negative vector with one entry per bit.
  void start(int lane, std::span<const double> vector);
  /// A large τ overshoots the cone and hops between basins, like a temperature. The cap limits each
  /// entry of the unit vector, which favours flat ones.
  void set_step(int lane, float tau, float cap = kNoCap);
  void run(int iterations, const Stop& stop);
  /// Runs all lanes at the phase's τ, or at their own if that is colder, and without caps.
  void cool(const Phase& phase, const Stop& stop);

  /// Makes `weight_correction` available for the points as they are now.
  void conclude();
  /// One entry per bit. It lies near the cone, not in it.
  [[nodiscard]] Vector point(int lane) const;
  void mark_support(int lane, std::vector<bool>& bits) const {
    lanes_.mark_support(layout_, lane, bits);
  }
  /// Per edge of the layout, for LLRs in units of a clean bit's.
  [[nodiscard]] std::vector<float> multipliers(int lane) const;
  /// The factor that cancels, to first order, what leaving the cone has gained in AWGN weight.
  /// Not a number if the lane has collapsed to zero or diverged, as it can on tiny codes.
  [[nodiscard]] double weight_correction(int lane) const;

 private:
  enum Setting : std::uint8_t { kTau, kCap, kRescale, kSum, kSquareSum, kLoadDotPoint, kSettings };

  void call_kernel(int iterations, float* load_dot_point);

  Graph graph_;
  const ConeLayout& layout_;
  const simd::Kernels& kernels_;
  ConeLanes lanes_;
  simd::LaneArray settings_;
};

}  // namespace errorfloor

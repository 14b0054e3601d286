#pragma once

#include <vector>

#include "errorfloor/graph.hpp"
#include "lp/cone_view.hpp"
#include "simd/lane_array.hpp"

namespace errorfloor {

/// The cone's constraints, ordered for the vector kernels: checks and bits are grouped by degree,
/// and bits that every pseudo-codeword leaves at zero are dropped. A kept bit's place is its slot.
class ConeLayout {
 public:
  explicit ConeLayout(const Graph& graph);

  [[nodiscard]] int slots() const { return static_cast<int>(bits_.size()); }
  [[nodiscard]] int edges() const { return static_cast<int>(edge_rows_.size()) - kPrefetchEdges; }
  [[nodiscard]] int bit_at(int slot) const { return bits_[slot]; }
  [[nodiscard]] ConeView view() const;
  /// How many iterations take a few milliseconds: kernels run that many between polls of a Stop.
  [[nodiscard]] int iterations_per_poll() const;

 private:
  std::vector<int> bits_;
  std::vector<int> edge_rows_;
  std::vector<CheckRun> check_runs_;
  std::vector<BitRun> bit_runs_;
};

/// The memory behind a ConeState.
struct ConeLanes {
  ConeLanes(const ConeLayout& layout, int lanes);

  /// Starts a slot at a value, with the probe equal to it.
  void set(int slot, int lane, float value) {
    point.at(slot, lane) = exchange.at(std::size_t{2} * slot, lane) = value;
  }
  void clear();
  void mark_support(const ConeLayout& layout, int lane, std::vector<bool>& bits) const;
  [[nodiscard]] ConeState state();

  simd::LaneArray point;
  simd::LaneArray exchange;
  simd::LaneArray multipliers;
};

}  // namespace errorfloor

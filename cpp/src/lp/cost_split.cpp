#include "lp/cost_split.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lp/cost_split_call.hpp"
#include "simd/kernels.hpp"
#include "simd/lane_array.hpp"

namespace errorfloor {
namespace {

// A typical cost becomes this integer, which leaves room for costs ten times as large.
constexpr double kTypicalCost = 1024;
// Wanting much room proves easy frames at once. It falls with each pass, so that frames with less
// to spare get their turn, but stays above the rounding of the transfers.
constexpr float kFirstWantedRoom = 100;
constexpr float kWantedRoomDecay = 0.985F;
constexpr float kLeastWantedRoom = 10;
// A short code's frame is proved in a few passes, or else it nearly always fails. Along the parity
// chain of a long code, transfers take hundreds of passes to spread.
constexpr int kFewestPasses = 100;
constexpr int kBitsPerFurtherPass = 16;

/// Streams frames through the kernel: a lane takes the next frame as soon as its own is settled.
class CostSplit {
 public:
  CostSplit(const Graph& graph, const CheckOrder& order, std::size_t frames,
            const WriteFrame& write)
      : graph_(graph),
        order_(order),
        write_(write),
        kernels_(simd::active_kernels()),
        lanes_(kernels_.lanes_of<std::int16_t>()),
        frame_stride_(simd::padded_frame<std::int16_t>(graph.bits())),
        frames_(lanes_, frame_stride_),
        rows_(kCostSplitRows, lanes_),
        rooms_(graph.bits() + kBitsAtOnce, lanes_),
        transfers_(graph.edges(), lanes_),
        scratch_(order.largest_degree, lanes_),
        llr_(graph.bits()),
        attempts_(lanes_),
        is_proved_(frames) {}

  std::vector<bool> run(const Stop& stop) && {
    const int passes_per_poll = sweeps_between_stops(graph_);
    for (std::int64_t passes = 0; settled_ < is_proved_.size(); ++passes) {
      if (passes % passes_per_poll == 0) stop.throw_if_requested();
      const std::size_t taken_before = taken_;
      for (int lane = 0; lane < lanes_; ++lane) prepare(lane);
      kernels_.split_costs({.bits = graph_.bits(),
                            .edge_bits = order_.edge_bits.data(),
                            .run_count = static_cast<int>(order_.runs.size()),
                            .runs = order_.runs.data(),
                            .frames = taken_ > taken_before ? frames_.data() : nullptr,
                            .frame_stride = frame_stride_,
                            .lanes = rows_.data(),
                            .rooms = rooms_.data(),
                            .transfers = transfers_.data(),
                            .scratch = scratch_.data()});
      for (int lane = 0; lane < lanes_; ++lane) judge(lane);
    }
    return std::move(is_proved_);
  }

 private:
  struct Attempt {
    std::size_t frame = 0;
    int passes_left = 0;  // 0 while the lane is free.
    float wanted_room = kFirstWantedRoom;
  };

  void prepare(int lane) {
    Attempt& attempt = attempts_[lane];
    const bool begins = attempt.passes_left == 0 && taken_ < is_proved_.size();
    if (begins) {
      attempt = {.frame = taken_++,
                 .passes_left = kFewestPasses + graph_.bits() / kBitsPerFurtherPass};
      load(attempt.frame, &frames_.at(lane, 0));
    }
    rows_.at(kContinuing, lane) = begins ? 0 : -1;
    rows_.at(kWantedRoom, lane) = static_cast<std::int16_t>(attempt.wanted_room);
    attempt.wanted_room = std::max(attempt.wanted_room * kWantedRoomDecay, kLeastWantedRoom);
  }

  /// Rounds the costs down, so that the proof holds for the true ones. A cost that is cut from
  /// below is under kLeastSoundInput, and so ends the attempt.
  void load(std::size_t frame, std::int16_t* costs) {
    write_(frame, llr_);
    static constexpr double kMost = kMostRoom;
    std::ranges::transform(
        llr_, costs, [scale = kTypicalCost / typical_size(graph_, llr_)](double llr) {
          const double raised = std::max(std::min(scale * llr, kMost), -kMost) + kMost;
          return static_cast<std::int16_t>(static_cast<int>(raised) - kMostRoom);
        });
    for (const int bit : graph_.punctured_bits()) costs[bit] = 0;
  }

  void judge(int lane) {
    Attempt& attempt = attempts_[lane];
    if (attempt.passes_left == 0) return;
    const bool is_sound = rows_.at(kLeastInput, lane) >= kLeastSoundInput;
    const bool is_proved = is_sound && rows_.at(kLeastRoom, lane) > 0;
    attempt.passes_left = is_sound && !is_proved ? attempt.passes_left - 1 : 0;
    if (attempt.passes_left > 0) return;
    is_proved_[attempt.frame] = is_proved;
    ++settled_;
  }

  const Graph& graph_;
  const CheckOrder& order_;
  const WriteFrame& write_;
  const simd::Kernels& kernels_;
  int lanes_;
  int frame_stride_;
  simd::LaneArrayOf<std::int16_t> frames_;  // A row per lane, and not per bit.
  simd::LaneArrayOf<std::int16_t> rows_;
  simd::LaneArrayOf<std::int16_t> rooms_;
  simd::LaneArrayOf<std::int16_t> transfers_;
  simd::LaneArrayOf<std::int16_t> scratch_;
  std::vector<double> llr_;
  std::vector<Attempt> attempts_;
  std::vector<bool> is_proved_;
  std::size_t taken_ = 0;
  std::size_t settled_ = 0;
};

}  // namespace

std::vector<bool> prove_by_splitting_costs(const Graph& graph, const CheckOrder& order,
                                           std::size_t frames, const WriteFrame& write,
                                           const Stop& stop) {
  return CostSplit(graph, order, frames, write).run(stop);
}

double typical_size(const Graph& graph, std::span<const double> llr) {
  constexpr std::size_t kSample = 15;
  // Within these sizes, a frame can be scaled without overflow.
  constexpr double kLeastSize = 1e-300;
  constexpr double kMostSize = 1e300;
  const auto bits = graph.transmitted_bits();
  std::array<double, kSample> sizes{};
  std::size_t count = 0;
  for (std::size_t index = 0; index < kSample && !bits.empty(); ++index) {
    const double size = std::abs(llr[bits[index * bits.size() / kSample]]);
    if (size > kLeastSize && size < kMostSize) sizes[count++] = size;
  }
  // Ranking by counting has no branches to mispredict, unlike sorting.
  double median = count > 0 ? 0 : 1;
  for (std::size_t index = 0; index < count; ++index) {
    std::size_t smaller = 0;
    for (std::size_t other = 0; other < count; ++other)
      smaller += sizes[other] < sizes[index] ? 1 : 0;
    median = std::max(median, smaller <= count / 2 ? sizes[index] : 0);
  }
  return median;
}

}  // namespace errorfloor

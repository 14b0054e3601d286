#include "lp/frame_screen.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace errorfloor {
namespace {

// A clear failure is proved within a few iterations, and a lane is refilled only after a verdict.
constexpr int kIterationsPerVerdict = 8;
// A frame that is still open after this many lies very near the error surface, and goes to HiGHS.
constexpr int kMostVerdicts = 300;
// A large margin proves easy frames at once. It shrinks after each verdict, so that frames with
// less to spare get their turn, and stays ten times above the slack that a proof needs.
constexpr float kFirstMargin = 0.05F;
constexpr float kMarginDecay = 0.85F;
constexpr float kLeastMargin = 5e-5F;
// Single precision cannot be trusted with costs this far below the largest. Raising all costs by it
// keeps a proof of failure from resting on them, and a proof of success has more than it to spare.
constexpr double kCostAllowance = 1e-6;

/// Streams frames through a certifier: a lane takes the next frame as soon as its own is settled.
class CertifierLanes {
 public:
  CertifierLanes(const Graph& graph, const ConeLayout& layout, std::size_t frames,
                 const WriteFrame& write)
      : graph_(graph),
        write_(write),
        verdicts_(frames, Verdict::open),
        certifier_(layout, simd::kernels_for(frames)),
        open_frames_(certifier_.lanes()),
        costs_(graph.bits()) {}

  std::vector<Verdict> run(const Stop& stop) && {
    while (fill_lanes()) {
      certifier_.run(kIterationsPerVerdict, stop);
      for (int lane = 0; lane < certifier_.lanes(); ++lane) read_verdict(lane);
    }
    return std::move(verdicts_);
  }

 private:
  struct OpenFrame {
    std::size_t frame;
    int verdicts = 0;
    float margin = kFirstMargin;
  };

  /// Whether any lane has work.
  bool fill_lanes() {
    bool busy = false;
    for (int lane = 0; lane < certifier_.lanes(); ++lane) {
      while (!open_frames_[lane] && next_frame_ < verdicts_.size()) take(next_frame_++, lane);
      busy = busy || open_frames_[lane].has_value();
    }
    return busy;
  }

  void take(std::size_t frame, int lane) {
    write_(frame, costs_);
    for (const int bit : graph_.punctured_bits()) costs_[bit] = 0;
    double largest = 0;
    for (const double cost : costs_) largest = std::max(largest, std::abs(cost));
    if (!std::isnormal(largest)) return;
    const double scale = 1 / largest;
    for (double& cost : costs_) cost = scale * cost + kCostAllowance;
    open_frames_[lane] = OpenFrame{.frame = frame};
    certifier_.clear(lane);
    certifier_.set_costs(lane, costs_, 1);
    certifier_.set_damping(lane, kUsualDamping);
    certifier_.set_margin(lane, kFirstMargin);
  }

  void read_verdict(int lane) {
    std::optional<OpenFrame>& open_frame = open_frames_[lane];
    if (!open_frame) return;
    verdicts_[open_frame->frame] = certifier_.verdict(lane);
    open_frame->margin = std::max(open_frame->margin * kMarginDecay, kLeastMargin);
    certifier_.set_margin(lane, open_frame->margin);
    if (certifier_.verdict(lane) != Verdict::open || ++open_frame->verdicts == kMostVerdicts)
      open_frame.reset();
  }

  const Graph& graph_;
  const WriteFrame& write_;
  std::vector<Verdict> verdicts_;
  ConeCertifier certifier_;
  std::vector<std::optional<OpenFrame>> open_frames_;
  std::size_t next_frame_ = 0;
  std::vector<double> costs_;
};

}  // namespace

std::vector<Verdict> FrameScreen::verdicts(std::size_t frames, const WriteFrame& write,
                                           const Stop& stop) const {
  const std::vector<bool> is_proved = prove_by_splitting_costs(graph_, order_, frames, write, stop);
  std::vector<std::size_t> others;
  for (std::size_t frame = 0; frame < frames; ++frame) {
    if (!is_proved[frame]) others.push_back(frame);
  }
  std::vector<Verdict> all(frames, Verdict::succeeds);
  if (others.empty()) return all;
  const WriteFrame write_other = [&](std::size_t other, std::span<double> llr) {
    write(others[other], llr);
  };
  const std::vector<Verdict> later =
      CertifierLanes(graph_, layout_, others.size(), write_other).run(stop);
  for (std::size_t other = 0; other < others.size(); ++other) all[others[other]] = later[other];
  return all;
}

}  // namespace errorfloor

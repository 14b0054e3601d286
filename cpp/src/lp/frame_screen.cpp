#include "lp/frame_screen.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "graph/frames.hpp"

namespace errorfloor {
namespace {

constexpr int kIterationsPerLook = 8;
constexpr int kMostLooks = 300;
constexpr float kFirstMargin = 0.05F;
constexpr float kMarginDecay = 0.85F;
constexpr float kLeastMargin = 5e-5F;
constexpr float kDamping = 0.002F;
// Single precision cannot be trusted with costs this far below the largest. Raising all costs by it
// keeps a proof of failure from resting on them, and a proof of success has more than it to spare.
constexpr double kCostAllowance = 1e-6;

/// Streams frames through a judge: a lane takes the next frame as soon as its own is settled.
class Screen {
 public:
  Screen(const Graph& graph, const ConeLayout& layout, std::span<const double> llrs)
      : graph_(graph),
        llrs_(llrs),
        verdicts_(count_frames(graph, llrs), Verdict::open),
        judge_(layout, simd::active_kernels()),
        cases_(judge_.lanes()) {}

  std::vector<Verdict> run(const Stop& stop) && {
    while (fill_lanes()) {
      judge_.run(kIterationsPerLook, stop);
      for (int lane = 0; lane < judge_.lanes(); ++lane) look_at(lane);
    }
    return std::move(verdicts_);
  }

 private:
  struct Case {
    std::size_t frame;
    int looks = 0;
    float margin = kFirstMargin;
  };

  /// Whether any lane has work.
  bool fill_lanes() {
    bool busy = false;
    for (int lane = 0; lane < judge_.lanes(); ++lane) {
      while (!cases_[lane] && next_frame_ < verdicts_.size()) take(next_frame_++, lane);
      busy = busy || cases_[lane].has_value();
    }
    return busy;
  }

  void take(std::size_t frame, int lane) {
    const auto llr = llrs_.subspan(frame * graph_.bits(), graph_.bits());
    costs_.assign(llr.begin(), llr.end());
    double largest = 0;
    for (int bit = 0; bit < graph_.bits(); ++bit) {
      if (graph_.is_punctured(bit)) costs_[bit] = 0;
      largest = std::max(largest, std::abs(costs_[bit]));
    }
    if (!std::isnormal(largest)) return;
    const double scale = 1 / largest;
    for (double& cost : costs_) cost = scale * cost + kCostAllowance;
    cases_[lane] = Case{.frame = frame};
    judge_.clear(lane);
    judge_.set_costs(lane, costs_, 1);
    judge_.set_damping(lane, kDamping);
    judge_.set_margin(lane, kFirstMargin);
  }

  void look_at(int lane) {
    std::optional<Case>& open_case = cases_[lane];
    if (!open_case) return;
    verdicts_[open_case->frame] = judge_.verdict(lane);
    open_case->margin = std::max(open_case->margin * kMarginDecay, kLeastMargin);
    judge_.set_margin(lane, open_case->margin);
    if (judge_.verdict(lane) != Verdict::open || ++open_case->looks == kMostLooks)
      open_case.reset();
  }

  const Graph& graph_;
  std::span<const double> llrs_;
  std::vector<Verdict> verdicts_;
  ConeJudge judge_;
  std::vector<std::optional<Case>> cases_;
  std::size_t next_frame_ = 0;
  std::vector<double> costs_;
};

}  // namespace

std::vector<Verdict> screen_frames(const Graph& graph, const ConeLayout& layout,
                                   std::span<const double> llrs, const Stop& stop) {
  return Screen(graph, layout, llrs).run(stop);
}

}  // namespace errorfloor

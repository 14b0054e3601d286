#include "iterative/gradient_search.hpp"

#include <algorithm>

#include "iterative/margins.hpp"
#include "simd/flush_denormals.hpp"

namespace errorfloor {
namespace {

// A gradient only holds nearby: the longest step along it, as a share of the noise's length.
constexpr double kLongestStep = 0.3;
// How far past the boundary an early-stopping decoder is pushed, as a multiple of the shrinkage.
constexpr double kOvershoot = 2;

class Walker {
 public:
  Walker(const IterativeDecoder& guide, Probe& probe, Walk& walk)
      : probe_(&probe),
        walk_(&walk),
        early_stop_(guide.options().early_stop),
        noise_(walk.best),
        move_(noise_) {}

  void write_llr(std::span<double> llr) const {
    for (std::size_t bit = 0; bit < llr.size(); ++bit) {
      llr[bit] = probe_->clean_llr() * (1 - 2 * noise_[bit]);
    }
  }

  void advance(const Margin& margin, int step, int steps) {
    const double size = length(noise_);
    const bool failed = margin.value <= 0;
    if (failed && size < best_size_ && probe_->fails_firmly(noise_)) {
      best_size_ = size;
      walk_->best = noise_;
    }
    const double shrinkage = walk_->shrinkage.at(step, steps);
    if (early_stop_ && failed) return wander(shrinkage, size * walk_->jitter.at(step, steps));

    const double steepness = length(margin.gradient);
    if (!std::isnormal(steepness)) return wander(failed ? shrinkage : -shrinkage, size * shrinkage);
    double distance = margin.value / (2 * probe_->clean_llr() * steepness);
    if (early_stop_) {
      // Such a decoder fails only if no iteration gives the zero word. The margin belongs to the
      // first iteration that did, so this step aims only at making that one fail.
      distance += kOvershoot * shrinkage * size;
    } else {
      wander(shrinkage, size * walk_->jitter.at(step, steps));
      distance += shrinkage * shrinkage * size / 2 - dot(margin.gradient, move_) / steepness;
    }
    distance = std::clamp(distance, -kLongestStep * size, kLongestStep * size);
    add_multiple(noise_, distance / steepness, margin.gradient);
  }

 private:
  void wander(double shrinkage, double jitter) {
    draw_noise(probe_->graph(), jitter, walk_->random, move_);
    add_multiple(move_, -shrinkage, noise_);
    add_multiple(noise_, 1, move_);
  }

  Probe* probe_;
  Walk* walk_;
  bool early_stop_;
  Noise noise_;
  Noise move_;
  double best_size_ = length(noise_);
};

}  // namespace

void walk_down(const IterativeDecoder& guide, Probe& probe, std::span<Walk> walks, int steps,
               const Stop& stop) {
  const simd::FlushDenormals flush;
  const std::size_t bits = guide.graph().bits();
  Margins margins(guide);
  while (!walks.empty()) {
    std::vector<Walker> walkers;
    for (Walk& walk : walks.first(std::min<std::size_t>(walks.size(), margins.lanes()))) {
      walkers.emplace_back(guide, probe, walk);
    }
    walks = walks.subspan(walkers.size());
    std::vector<double> llrs(walkers.size() * bits);
    for (int step = 0; step < steps; ++step) {
      for (std::size_t lane = 0; lane < walkers.size(); ++lane) {
        walkers[lane].write_llr(std::span(llrs).subspan(lane * bits, bits));
      }
      const auto& found = margins.of(llrs, stop);
      for (std::size_t lane = 0; lane < walkers.size(); ++lane) {
        walkers[lane].advance(found[lane], step, steps);
      }
    }
  }
}

}  // namespace errorfloor

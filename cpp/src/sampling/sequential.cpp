#include "sampling/sequential.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "sampling/importance.hpp"
#include "sampling/noise_source.hpp"

namespace errorfloor {
namespace {

// A mixture that fails less often than once in so many frames is no place to start from.
constexpr std::int64_t kMostFramesPerFailure = 500;
// The shares of its bits that a move draws again, in turn. A frame in the waterfall survives only
// the small ones, and a trapping set also the large ones.
constexpr std::array kMoveSizes{0.07, 0.18, 0.45};
// One level changes the backgrounds' favour by this factor at most, since a kind of failure that
// has died out cannot be brought back.
constexpr double kMostFavour = 20;

/// Failing frames, each with the source under which it moves.
class Population {
 public:
  Population(const Mixture& mixture, std::vector<float> frames, Random& random, const Stop& stop)
      : mixture_(mixture),
        random_(random),
        stop_(stop),
        noise_(mixture, random),
        bits_(mixture.bits()),
        frames_(std::move(frames)),
        sources_(frames_.size() / bits_) {}

  /// Resamples the frames for a new strength, and returns the log of their mean likelihood ratio.
  double weaken_to(double strength) {
    const std::vector<Density> before = densities();
    stage_.strength = strength;
    std::vector<Density> after = densities();
    balance(before, after);
    std::vector<double> weights(sources_.size());
    for (std::size_t frame = 0; frame < weights.size(); ++frame) {
      weights[frame] = after[frame].log_ratio - before[frame].log_ratio;
    }
    const double largest = std::ranges::max(weights);
    double total = 0;
    for (double& weight : weights) weight = total += std::exp(weight - largest);
    const double mean = total / static_cast<double>(weights.size());
    // Evenly spaced draws add less noise than independent ones.
    double place = random_.uniform() * mean;
    other_.resize(frames_.size());
    for (std::size_t copy = 0, frame = 0; copy < sources_.size(); ++copy, place += mean) {
      while (frame + 1 < weights.size() && weights[frame] < place) ++frame;
      std::copy_n(&frames_[frame * bits_], bits_, &other_[copy * bits_]);
      sources_[copy] = after[frame].draw_source(random_);
    }
    frames_.swap(other_);
    return largest + std::log(mean);
  }

  /// The proposal keeps the source's distribution, so it is accepted whenever it still fails.
  void move(double size, const Verdicts& verdicts) {
    const auto count = static_cast<int>(std::ceil(size * static_cast<double>(bits_)));
    other_ = frames_;
    for (std::size_t frame = 0; frame < sources_.size(); ++frame) {
      const auto proposal = std::span(other_).subspan(frame * bits_, bits_);
      noise_.redraw(sources_[frame], stage_.strength, count, proposal);
    }
    const std::vector<std::uint8_t> failed = verdicts(other_);
    for (std::size_t frame = 0; frame < sources_.size(); ++frame) {
      if (failed[frame] != 0) std::copy_n(&other_[frame * bits_], bits_, &frames_[frame * bits_]);
    }
  }

  std::vector<float> frames() && { return std::move(frames_); }

 private:
  std::vector<Density> densities() { return mixture_.densities(frames_, stage_, random_, stop_); }

  /// Changes the backgrounds' favour so that they keep their share of the frames.
  ///
  /// Their failures fade at another pace than the guides'. Either kind would otherwise take over a
  /// small population halfway, and leave no frame of the kind that matters in the end.
  void balance(const std::vector<Density>& before, std::vector<Density>& after) {
    double broad = 0;
    double narrow = 0;
    for (std::size_t frame = 0; frame < after.size(); ++frame) {
      const double weight = std::exp(after[frame].log_ratio - before[frame].log_ratio);
      broad += weight * after[frame].of_backgrounds;
      narrow += weight * (1 - after[frame].of_backgrounds);
    }
    if (!(broad > 0 && narrow > 0)) return;
    const double goal = mixture_.share_of_backgrounds();
    const double factor =
        std::clamp(goal / (1 - goal) * narrow / broad, 1 / kMostFavour, kMostFavour);
    const double earlier_total = mixture_.log_total_share(stage_);
    stage_.log_favour += std::log(factor);
    const double log_growth = mixture_.log_total_share(stage_) - earlier_total;
    for (Density& each : after) {
      const double gain = 1 + (factor - 1) * each.of_backgrounds;
      each.log_ratio += std::log(gain) - log_growth;
      each.of_backgrounds *= factor / gain;
    }
  }

  const Mixture& mixture_;
  Random& random_;
  const Stop& stop_;
  NoiseSource noise_;
  std::size_t bits_;
  Stage stage_;
  std::vector<float> frames_;
  std::vector<float> other_;
  std::vector<Source> sources_;
};

}  // namespace

SequentialRun run_sequential(const Mixture& mixture, const Verdicts& verdicts,
                             const SequentialOptions& options, Random& random, const Stop& stop) {
  if (options.population < 2 || options.levels < 1) {
    throw std::invalid_argument("a sequential run needs two frames and a level");
  }
  const std::int64_t size = options.population;
  Failures first = draw_failures(mixture, verdicts, size * kMostFramesPerFailure, size, random);
  if (std::ssize(first.frames) < size * mixture.bits())
    return {.log_rate = -HUGE_VAL, .frames = {}};
  // Leaving out the failure that ended the draws removes the bias of that rule.
  double log_rate = std::log(static_cast<double>(size - 1) / static_cast<double>(first.drawn - 1));
  Population population(mixture, std::move(first.frames), random, stop);
  std::size_t turn = 0;
  for (int level = options.levels - 1; level >= 0; --level) {
    log_rate += population.weaken_to(static_cast<double>(level) / options.levels);
    for (int move = 0; move < options.moves; ++move) {
      population.move(kMoveSizes.at(turn++ % kMoveSizes.size()), verdicts);
    }
  }
  return {.log_rate = log_rate, .frames = std::move(population).frames()};
}

}  // namespace errorfloor

#include "search/trials.hpp"

#include <algorithm>
#include <cmath>

#include "channels/channel_table.hpp"
#include "descent/recipe.hpp"
#include "graph/stopping_set.hpp"
#include "lp/path_decoder.hpp"
#include "search/pseudo_codeword_search.hpp"
#include "search/searchable.hpp"

namespace errorfloor {
namespace {

// Small steps keep the first noise that fails close to the weakest that would.
constexpr double kNoiseGrowth = 1.1;
// Keeps the noise finite, however long decoding goes on succeeding.
constexpr double kStrongestNoise = 1e6;

/// Draws ever stronger noise until decoding fails, and runs the paper's search from there.
PseudoCodeword search_from_random_noise(const ChannelModel& channel, PathDecoder& decoder,
                                        Random& random, const Stop& stop) {
  const Decode decode = [&](auto llr) { return decoder.decode(llr, stop); };
  Vector noise(channel.graph().bits());
  for (double strength = 1;; strength = std::min(kNoiseGrowth * strength, kStrongestNoise)) {
    for (double& entry : noise) entry = channel.draw_noise(strength, random);
    decoder.restart();
    if (auto end_point = pseudo_codeword_search(channel, noise, decode))
      return std::move(*end_point);
  }
}

struct Descended {
  Vector vector;
  double correction;
};

/// Calls `take(trial, descended)` for each trial in order.
template <class Take>
void descend_trials(const Graph& graph, const ConeLayout& layout, std::uint64_t seed,
                    std::int64_t first, int count, const Pilot& pilot, const Stop& stop,
                    const Take& take) {
  Descent descent(graph, layout, simd::active_kernels());
  for (int done = 0; done < count; done += descent.lanes()) {
    const int lanes = std::min(descent.lanes(), count - done);
    descent.clear();
    for (int lane = 0; lane < lanes; ++lane) {
      Random random(seed, first + done + lane);
      start_random_recipe(descent, lane, graph, layout, pilot, random);
    }
    anneal(descent, pilot.depth, stop);
    descent.conclude();
    for (int lane = 0; lane < lanes; ++lane) {
      const double correction = descent.weight_correction(lane);
      if (std::isfinite(correction)) {
        take(first + done + lane, Descended{descent.point(lane), correction});
      } else {
        take(first + done + lane, Descended{StoppingSet::largest(graph).indicator(), 1});
      }
    }
  }
}

}  // namespace

Trials::Trials(const Graph& graph, Channel channel, Method method, std::uint64_t seed)
    : graph_(graph),
      channel_(make_channel_model(graph, channel)),
      method_(method),
      seed_(seed),
      layout_(graph) {
  require_searchable(graph);
}

Pilot Trials::pilot(const Stop& stop) const {
  return method_ == Method::lp ? Pilot() : run_pilot(graph_, layout_, stop);
}

Batch Trials::run(std::int64_t first, int count, const Pilot& pilot, const Cutoffs& cutoffs,
                  const Stop& stop) const {
  Batch batch;
  batch.first = first;
  if (method_ == Method::lp) {
    run_paper_search(batch, count, cutoffs, stop);
  } else {
    run_descents(batch, count, pilot, cutoffs, stop);
  }
  return batch;
}

void Trials::run_paper_search(Batch& batch, int count, const Cutoffs& cutoffs,
                              const Stop& stop) const {
  PathDecoder decoder(graph_, layout_);
  for (std::int64_t trial = batch.first; trial < batch.first + count; ++trial) {
    Random random(seed_, trial);
    PseudoCodeword found = search_from_random_noise(*channel_, decoder, random, stop);
    found.trial = trial;
    const double weight = found.weight;
    batch.weights.push_back(weight);
    batch.steps.push_back(static_cast<int>(found.history.size()));
    if (weight < cutoffs.overall) {
      batch.candidates.emplace_back(*channel_, std::move(found), weight);
    }
  }
}

void Trials::run_descents(Batch& batch, int count, const Pilot& pilot, const Cutoffs& cutoffs,
                          const Stop& stop) const {
  batch.steps.assign(count, 0);
  descend_trials(graph_, layout_, seed_, batch.first, count, pilot, stop,
                 [&](std::int64_t trial, Descended descended) {
                   const Estimate estimate =
                       channel_->estimate(descended.vector, descended.correction);
                   batch.weights.push_back(estimate.weight);
                   if (estimate.score >= cutoffs.overall) return;
                   finishing().trim(descended.vector);
                   const auto signature = signature_of_estimate(graph_, descended.vector);
                   if (!cutoffs.admit(estimate.score, signature)) return;
                   PseudoCodeword found = PseudoCodeword::of(descended.vector, estimate.weight);
                   found.trial = trial;
                   batch.candidates.push_back(
                       Candidate::of_estimate(graph_, std::move(found), estimate.score, signature));
                 });
}

}  // namespace errorfloor

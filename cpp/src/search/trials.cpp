#include "search/trials.hpp"

#include <algorithm>
#include <cmath>

#include "graph/stopping_set.hpp"
#include "search/into_cone.hpp"
#include "search/paper_search.hpp"
#include "search/priced_cone.hpp"
#include "search/recipe.hpp"

namespace errorfloor {
namespace {

constexpr int kSmallSupport = 150;
constexpr double kScatter = 0.3;

// On a long code the pilot must not eat up a short time limit.
int pilot_trials(const Graph& graph) { return graph.edges() < 50'000 ? 32 : 8; }

struct Descended {
  Vector vector;
  double correction;
};

/// Calls `take(trial, descended)` for each trial in order.
template <class Take>
void descend_trials(const Graph& graph, const ConeLayout& layout, std::uint64_t seed,
                    std::int64_t first, int count, double pilot_weight, const Stop& stop,
                    const Take& take) {
  Descent descent(graph, layout, simd::active_kernels());
  for (int done = 0; done < count; done += descent.lanes()) {
    const int lanes = std::min(descent.lanes(), count - done);
    descent.clear();
    for (int lane = 0; lane < lanes; ++lane) {
      Random random(seed, first + done + lane);
      start_random_recipe(descent, lane, graph, layout, pilot_weight, random);
    }
    anneal(descent, stop);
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

/// Polishing slides to the lowest of several close end points. So that the others are listed too,
/// most trials aim beside it, if the support is small enough for the extra steps to be cheap.
Vector first_target(Vector polished, std::int64_t trial) {
  const auto support = std::ranges::count_if(polished, [](double entry) { return entry > 0; });
  if (trial % 3 == 0 || support > kSmallSupport) return polished;
  Random random(0, trial);
  for (double& entry : polished) entry *= random.uniform(1 - kScatter, 1 + kScatter);
  return polished;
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

double Trials::pilot_weight(const Stop& stop) const {
  if (method_ == Method::lp) return 0;
  const auto awgn = make_channel_model(graph_, Channel::awgn);
  double lowest = graph_.bits();
  const int count = pilot_trials(graph_);
  descend_trials(graph_, layout_, 0, -count, count, 0, stop,
                 [&](std::int64_t /*trial*/, const Descended& descended) {
                   lowest = std::min(lowest, awgn->weight(descended.vector) * descended.correction);
                 });
  return lowest;
}

Batch Trials::run(std::int64_t first, int count, double pilot_weight, double cutoff,
                  const Stop& stop) const {
  Batch batch;
  batch.first = first;
  if (method_ == Method::lp) {
    run_paper_search(batch, count, cutoff, stop);
  } else {
    run_descents(batch, count, pilot_weight, cutoff, stop);
  }
  return batch;
}

void Trials::run_paper_search(Batch& batch, int count, double cutoff, const Stop& stop) const {
  PaperSearch search(*channel_, layout_);
  for (std::int64_t trial = batch.first; trial < batch.first + count; ++trial) {
    Random random(seed_, trial);
    PseudoCodeword found = search.from_random_noise(random, stop);
    found.trial = trial;
    const double weight = found.weight;
    batch.weights.push_back(weight);
    batch.steps.push_back(static_cast<int>(found.history.size()));
    if (weight < cutoff) batch.candidates.emplace_back(*channel_, std::move(found), weight);
  }
}

void Trials::run_descents(Batch& batch, int count, double pilot_weight, double cutoff,
                          const Stop& stop) const {
  batch.steps.assign(count, 0);
  descend_trials(graph_, layout_, seed_, batch.first, count, pilot_weight, stop,
                 [&](std::int64_t trial, Descended descended) {
                   const Estimate estimate =
                       channel_->estimate(descended.vector, descended.correction);
                   batch.weights.push_back(estimate.weight);
                   if (estimate.score >= cutoff) return;
                   PseudoCodeword found = PseudoCodeword::of(descended.vector, estimate.weight);
                   found.trial = trial;
                   batch.candidates.emplace_back(*channel_, std::move(found), estimate.score);
                 });
}

Candidate Trials::finish(const Candidate& candidate, const Stop& stop) const {
  PseudoCodeword found = candidate.found;
  if (channel_->estimates_are_end_points()) {
    found.history = {found.weight};
  } else {
    const Polished polished = polish(*channel_, layout_, found.vector(graph_.bits()), stop);
    PricedCone solver(graph_, layout_, polished);
    const Vector start = first_target(polished.point, found.trial);
    Vector vertex = solver.local_vertex(channel_->llr(channel_->instanton(start)), stop);
    found = iterate_to_end_point(*channel_, solver, std::move(vertex), stop);
    found.trial = candidate.found.trial;
  }
  const double weight = found.weight;
  return {*channel_, std::move(found), weight};
}

PseudoCodeword Trials::prove(const PseudoCodeword& candidate) const {
  const Vector vector = move_into_cone(graph_, candidate.vector(graph_.bits()));
  PseudoCodeword proved = PseudoCodeword::of(vector, channel_->weight(vector));
  proved.trial = candidate.trial;
  return proved;
}

}  // namespace errorfloor

#include "errorfloor/simulation.hpp"

#include <limits>
#include <stdexcept>
#include <variant>

#include "simulation/experiment.hpp"

namespace errorfloor {
namespace {

void require_frames(std::int64_t first, std::int64_t frames) {
  if (first < 0 || frames < 0 || frames > std::numeric_limits<std::int64_t>::max() - first) {
    throw std::invalid_argument("frames are numbered from 0 to 2^63 - 1");
  }
}

}  // namespace

struct Simulation::State {
  std::variant<IterativeDecoder, LpOptions> decoder;
  Experiment experiment;
};

Simulation::Simulation(const IterativeDecoder& decoder, const SimulationOptions& options,
                       const Stop& stop)
    : state_(std::make_shared<State>(State{decoder, Experiment(decoder, options, stop)})) {}

// The LP decoder takes its LLRs as they are, and so does plain min-sum.
Simulation::Simulation(const Graph& graph, const LpOptions& decoder,
                       const SimulationOptions& options, const Stop& stop)
    : state_(std::make_shared<State>(
          State{decoder, Experiment(IterativeDecoder(graph), options, stop)})) {}

ErrorCount Simulation::count_errors(std::int64_t first, std::int64_t frames,
                                    const Stop& stop) const {
  require_frames(first, frames);
  const auto count = [&](const auto& decoder) {
    return errorfloor::count_errors(decoder, state_->experiment, first, frames, stop);
  };
  return std::visit(count, state_->decoder);
}

std::vector<double> Simulation::llrs(std::int64_t first, std::int64_t frames) const {
  require_frames(first, frames);
  if (frames > std::numeric_limits<std::int64_t>::max() / state_->experiment.graph.bits()) {
    throw std::invalid_argument("so many frames do not fit in memory");
  }
  return llrs_of(state_->experiment, first, frames);
}

}  // namespace errorfloor

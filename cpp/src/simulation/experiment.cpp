#include "simulation/experiment.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "simd/flush_denormals.hpp"

namespace errorfloor {

Experiment::Experiment(const IterativeDecoder& quantiser, const SimulationOptions& simulation,
                       const Stop& stop)
    : graph(quantiser.graph()),
      options(simulation),
      distribution(options, Arithmetic(graph, quantiser.options())) {
  const auto is_bit = [&](int bit) { return bit >= 0 && bit < graph.bits(); };
  if (!std::ranges::all_of(options.information_bits, is_bit)) {
    throw std::invalid_argument("the information bits must be from 0 to " +
                                std::to_string(graph.bits() - 1));
  }
  if (options.ties == Ties::random) codewords.emplace(graph, stop);
}

const std::vector<std::uint64_t>& SentWords::words_of(std::int64_t group) {
  if (group != group_ && experiment_.codewords) {
    // The frames' noise has the streams from 0 upwards.
    Random random(experiment_.options.seed, ~static_cast<std::uint64_t>(group));
    words_ = experiment_.codewords->draw(random);
    group_ = group;
  }
  return words_;
}

std::vector<double> llrs_of(const Experiment& experiment, std::int64_t first, std::int64_t frames) {
  const simd::FlushDenormals flush;
  FrameSource<float> source(experiment.graph, experiment.distribution, experiment.options.seed);
  const double unit = experiment.distribution.arithmetic.unit;
  std::vector<float> frame(experiment.graph.bits());
  std::vector<double> llrs(frame.size() * frames);
  auto next = llrs.begin();
  for (std::int64_t index = 0; index < frames; ++index) {
    source.draw(first + index, frame);
    next = std::ranges::transform(frame, next, [=](float llr) { return unit * llr; }).out;
  }
  return llrs;
}

}  // namespace errorfloor

#include <cmath>
#include <vector>

#include "sampling/importance.hpp"
#include "sampling/sequential.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

TEST(both_estimators_agree_with_a_count_on_both_channels) {
  const IterativeDecoder decoder(tanner(), {.iterations = 4, .clip = 7.5, .step = 0.5});
  for (const auto& [channel, noise] : {std::pair{Channel::awgn, 0.78}, {Channel::bsc, 0.05}}) {
    const SimulationOptions options{.channel = channel, .noise = noise, .ties = Ties::random};
    const double counted =
        static_cast<double>(Simulation(decoder, options).count_errors(0, 600).errors.size()) / 600;
    const Guide guide{.share = 1, .amplitudes = {0.3F, 0.2F}, .bits = {0, 40, 1, 41}};
    const Mixture mixture({channel, noise}, 155, {{.amplitude = 0.8F, .chance = 0.01F}}, {},
                          {guide});
    const Experiment experiment(decoder, options, {});
    const Stop stop;
    const Verdicts verdicts = verdicts_in_lanes(decoder, experiment, 1, stop);
    Random random(1, 0);
    const Failures failures = draw_failures(mixture, verdicts, 600, 600, random);
    double weighed = 0;
    for (const Density& density : mixture.densities(failures.frames, {}, random, stop)) {
      weighed += std::exp(-density.log_ratio) / 600;
    }
    const SequentialRun run = run_sequential(mixture, verdicts, {64, 2, 2}, random, stop);
    CHECK(std::abs(weighed / counted - 1) < 0.4);
    CHECK(std::abs(std::exp(run.log_rate) / counted - 1) < 0.4);
    CHECK(!fewest_wrong_bits(decoder, run.frames, stop).back().empty());
  }
}

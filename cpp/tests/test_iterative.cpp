#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "errorfloor/iterative_decoder.hpp"
#include "iterative/amoeba.hpp"
#include "iterative/evolution.hpp"
#include "iterative/gradient_search.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

namespace {

Graph repetition() { return {3, {{0, 1}, {1, 2}}}; }

double weight(const Noise& noise) { return 4 * dot(noise, noise); }

}  // namespace

TEST(every_posterior_of_a_repetition_code_is_the_sum) {
  for (const CheckRule rule : {CheckRule::min_sum, CheckRule::sum_product}) {
    for (const Schedule schedule : {Schedule::flooding, Schedule::layered}) {
      const IterativeDecoder decoder(repetition(),
                                     {.rule = rule, .schedule = schedule, .early_stop = false});
      const auto results = decoder.decode(std::vector<double>{800, -900, 50, 0.5, 1, -0.25});
      for (int bit = 0; bit < 3; ++bit) {
        CHECK(near(results.posteriors[bit], -50, 1e-3));
        CHECK(near(results.posteriors[3 + bit], 1.25, 1e-5));
      }
    }
  }
}

TEST(a_frame_does_not_depend_on_its_neighbours_in_the_lanes) {
  const IterativeDecoder decoder(tanner(), {.iterations = 10});
  Random random(1, 0);
  std::vector<double> llrs(std::size_t{37} * 155);
  for (double& llr : llrs) llr = 1 + 0.85 * random.gaussian();
  const auto together = decoder.decode(llrs);
  for (std::size_t frame = 0; frame < 37; ++frame) {
    const auto alone = decoder.decode(std::span(llrs).subspan(frame * 155, 155));
    CHECK(std::ranges::equal(alone.posteriors,
                             std::span(together.posteriors).subspan(frame * 155, 155)));
  }
}

TEST(iterative_decoders_refuse_bad_input) {
  CHECK(throws<std::invalid_argument>([] { return IterativeDecoder(hamming(), {.scale = 0}); }));
  const IterativeDecoder decoder(repetition());
  CHECK(throws<std::invalid_argument>(
      [&] { return decoder.fails(std::vector<double>{HUGE_VAL, 0, -HUGE_VAL}); }));
  CHECK(throws<Stopped>(
      [&] { return decoder.fails(std::vector<double>{1, 1, 1}, Stop([] { return true; })); }));
}

TEST(errors_can_be_counted_in_some_bits_alone) {
  const IterativeDecoder decoder(Graph(4, {{0, 1}, {2, 3}}));
  const std::vector<double> llr{1, 1, 1, -2};
  CHECK(decoder.fails(llr)[0] == 1);
  CHECK(decoder.counting_errors_in({0, 1}).fails(llr)[0] == 0);
  CHECK(decoder.counting_errors_in({1, 2}).fails(llr)[0] == 1);
  CHECK(throws<std::invalid_argument>([&] { return decoder.counting_errors_in({4}); }));
}

TEST(searches_by_verdicts_find_half_a_codeword) {
  const IterativeDecoder decoder(repetition(), {.iterations = 3, .early_stop = false});
  Probe probe(repetition(), 1, false, failure_test(decoder, {}));
  Random random(1, 0);
  const Noise start = probe.random_failure(random);
  CHECK(near(weight(amoeba(probe, start, 1, 500)), 3, 1e-3));
  CHECK(near(weight(evolve(probe, start, random, {1, 0.01}, 100)), 3, 1e-2));
}

TEST(gradient_walks_reach_the_tanner_codes_lowest_instanton) {
  const IterativeDecoder decoder(tanner(), {.iterations = 4, .early_stop = false});
  Probe probe(tanner(), 1, false, failure_test(decoder, {}));
  std::vector<Walk> walks;
  for (int trial = 0; trial < 61; ++trial) {
    Random random(1, trial);
    const Noise start = probe.random_failure(random);
    walks.push_back({start, random, {0.4, 0.01}, {0.4, 0.001}});
  }
  walk_down(decoder, probe, walks, 200, {});
  const Walk best = std::ranges::min(walks, {}, [](const Walk& walk) { return weight(walk.best); });
  CHECK(near(weight(best.best), 46.0 * 46 / 210, 0.01));
}

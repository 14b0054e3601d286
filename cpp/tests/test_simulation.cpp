#include <algorithm>
#include <array>
#include <stdexcept>
#include <thread>
#include <vector>

#include "errorfloor/errorfloor.h"
#include "errorfloor/simulation.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

namespace {

IterativeOptions chip(int posterior_bits, Schedule schedule) {
  return {.schedule = schedule,
          .iterations = 6,
          .offset = 0.5,
          .clip = fixed_point_clip(6, 0.5),
          .step = 0.5,
          .posterior_clip = fixed_point_clip(posterior_bits, 0.5)};
}

std::vector<std::int64_t> failed_frames(const ErrorCount& count) {
  std::vector<std::int64_t> frames(count.errors.size());
  std::ranges::transform(count.errors, frames.begin(), &FrameError::frame);
  return frames;
}

std::vector<std::int64_t> places_of_ones(const std::vector<std::uint8_t>& flags) {
  std::vector<std::int64_t> places;
  for (std::int64_t place = 0; place < std::ssize(flags); ++place) {
    if (flags[place] != 0) places.push_back(place);
  }
  return places;
}

}  // namespace

TEST(counted_errors_are_the_frames_that_the_decoder_fails_on) {
  for (const IterativeOptions& options :
       {chip(8, Schedule::layered), chip(6, Schedule::flooding), chip(12, Schedule::layered),
        IterativeOptions{.rule = CheckRule::sum_product, .iterations = 6}}) {
    const IterativeDecoder decoder(tanner(), options);
    const Simulation simulation(decoder, {.noise = 0.85, .seed = 1});
    const auto failed = failed_frames(simulation.count_errors(0, 100));
    CHECK(!failed.empty() && failed == places_of_ones(decoder.fails(simulation.llrs(0, 100))));
  }
}

TEST(lp_errors_are_the_frames_that_it_decodes_to_another_word) {
  const Simulation simulation(tanner(), {}, {.noise = 0.9, .seed = 1});
  const LpResults results = LpDecoder(tanner()).decode_batch(simulation.llrs(0, 40));
  std::vector<std::uint8_t> is_wrong(40);
  std::ranges::transform(results.objective, is_wrong.begin(), [](double cost) { return cost < 0; });
  const auto failed = failed_frames(simulation.count_errors(0, 40));
  CHECK(!failed.empty() && failed == places_of_ones(is_wrong));
}

TEST(threads_may_share_a_simulation) {
  const Simulation simulation(IterativeDecoder(tanner(), chip(8, Schedule::layered)),
                              {.noise = 0.85, .seed = 1, .ties = Ties::random});
  ErrorCount first;
  std::thread other([&] { first = simulation.count_errors(0, 70); });
  const ErrorCount second = simulation.count_errors(70, 70);
  other.join();
  first.errors.insert(first.errors.end(), second.errors.begin(), second.errors.end());
  CHECK(failed_frames(first) == failed_frames(simulation.count_errors(0, 140)));
}

TEST(simulations_refuse_bad_input) {
  const IterativeDecoder decoder(hamming());
  for (const SimulationOptions& options :
       {SimulationOptions{}, SimulationOptions{.channel = Channel::bsc, .noise = 0.7},
        SimulationOptions{.channel = Channel::bec, .noise = 0.1},
        SimulationOptions{.noise = 1, .information_bits = {7}}}) {
    CHECK(throws<std::invalid_argument>([&] { return Simulation(decoder, options); }));
  }
  const Simulation simulation(decoder, {.noise = 1});
  CHECK(throws<std::invalid_argument>([&] { return simulation.count_errors(-1, 1); }));
  CHECK(throws<Stopped>([&] { return simulation.count_errors(0, 1, Stop([] { return true; })); }));
}

TEST(c_counts_errors_and_replays_their_frames) {
  constexpr std::array kPair{0, 2};
  constexpr std::array kPairBits{0, 1};
  ef_code* code = nullptr;
  ef_decoder* decoder = nullptr;
  ef_simulation* simulation = nullptr;
  ef_simulation_options channel{};
  channel.channel = "bsc";
  channel.noise = 0.1;
  CHECK(ef_code_create(2, 1, kPair.data(), kPairBits.data(), 0, nullptr, &code) == EF_OK);
  CHECK(ef_iterative_decoder_create(code, nullptr, &decoder) == EF_OK);
  CHECK(ef_simulation_create(decoder, &channel, &simulation) == EF_OK);

  std::int64_t count = 0;
  ef_frame_error error{};
  CHECK(ef_count_errors(simulation, 0, 10'000, &count, &error, 1) == EF_OK);
  CHECK(near(static_cast<double>(count), 1900, 150) && error.wrong_bits == 2);
  std::array<double, 2> llr{};
  std::array<double, 2> posteriors{1, 1};
  CHECK(ef_simulation_llrs(simulation, error.frame, llr.data(), 2) == EF_OK);
  CHECK(ef_decode_iteratively(decoder, llr.data(), 1, 2, posteriors.data(), nullptr, nullptr) ==
        EF_OK);
  CHECK(posteriors[0] <= 0);
  CHECK(ef_decode(decoder, llr.data(), 2, nullptr, nullptr, nullptr) == EF_INVALID_ARGUMENT);
  CHECK(ef_count_errors(simulation, 0, 1, &count, nullptr, 1) == EF_INVALID_ARGUMENT);
  ef_simulation_free(simulation);
  ef_decoder_free(decoder);
  ef_code_free(code);
}

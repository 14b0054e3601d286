#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include "errorfloor/lp_decoder.hpp"
#include "lp/parity_cuts.hpp"
#include "lp/wide_integer.hpp"
#include "random/random.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

TEST(a_cut_is_found_exactly_when_an_odd_subset_is_violated) {
  Random random(1, 0);
  for (int round = 0; round < 300; ++round) {
    std::vector<int> bits(1 + round % 6);
    std::iota(bits.begin(), bits.end(), 0);
    std::vector<double> point(bits.size());
    for (double& entry : point) entry = std::clamp(random.uniform(-0.5, 1.5), 0.0, 1.0);
    bool violated = false;
    for (unsigned subset = 0; subset < 1U << bits.size(); ++subset) {
      double sum = 0;
      for (const int bit : bits) sum += ((subset >> bit) & 1U) != 0 ? point[bit] : -point[bit];
      const int size = std::popcount(subset);
      violated = violated || (size % 2 == 1 && sum > size - 1 + 1e-9);
    }
    Rows cuts;
    CHECK(add_violated_cut(bits, point, cuts) == violated);
  }
}

TEST(an_exact_sum_keeps_what_is_left_when_all_else_cancels) {
  Random random(4, 0);
  const auto draw = [&] {
    return std::ldexp(random.uniform(-1, 1), static_cast<int>(random.uniform(-1074, 1024)));
  };
  for (int round = 0; round < 200; ++round) {
    std::vector<double> terms(1 + round % 9);
    std::ranges::generate(terms, draw);
    for (std::size_t index = terms.size() - 1; index > 0; --index) terms.push_back(-terms[index]);
    CHECK(exact_sum(terms) == terms.front());
  }
}

TEST(one_decoder_serves_frame_after_frame) {
  LpDecoder decoder(hamming());
  const LpResult ones = decoder.decode(std::vector(7, -1.0));
  CHECK(near(ones.objective, -7) && ones.ml_certificate);
  const LpResult half = decoder.decode(std::vector<double>{1, 1, 1, -2, 3, 3, 3});
  CHECK(near(half.objective, -0.5) && near(half.x[0], 0.5) && !half.is_codeword);
  CHECK(throws<std::invalid_argument>([&] { decoder.decode(std::vector(6, 1.0)); }));
}

TEST(improvements_turn_a_fraction_into_the_zero_word) {
  for (const auto improvement :
       {Improvement::facet_guessing, Improvement::redundant_checks, Improvement::branch_and_cut}) {
    LpDecoder decoder(hamming(), {.improvement = improvement});
    const LpResult result = decoder.decode(std::vector<double>{1, 1, 1, -1.8, 3, 3, 3});
    CHECK(result.is_codeword && result.objective == 0);
  }
}

// A loop holds only fractional bits, so here the bit with the wrong sign is one of those.
TEST(erasing_a_loop_turns_a_fraction_into_the_zero_word) {
  const std::vector<double> llr{0.2, 1, 2, -1.7, 3, 3, 3};
  CHECK(!LpDecoder(hamming()).decode(llr).is_codeword);
  const LpResult result =
      LpDecoder(hamming(), {.improvement = Improvement::loop_erasure}).decode(llr);
  CHECK(result.is_codeword && result.objective == 0);
}

TEST(verdicts_are_those_of_decoding) {
  const Graph graph = tanner();
  Random random(2, 0);
  std::vector<double> llrs(std::size_t{21} * graph.bits());
  for (double& llr : llrs) llr = 1 + 0.95 * random.gaussian();
  LpDecoder decoder(graph);
  const auto failed = decoder.fails(llrs);
  CHECK(std::ranges::count(failed, 1) > 0 && std::ranges::count(failed, 0) > 0);
  for (std::size_t frame = 0; frame < failed.size(); ++frame) {
    const auto llr = std::span(llrs).subspan(frame * graph.bits(), graph.bits());
    CHECK((decoder.decode(llr).objective < 0) == (failed[frame] == 1));
  }
}

TEST(a_stopped_decoder_still_works) {
  LpDecoder decoder(tanner());
  Random random(3, 0);
  std::vector<double> llr(155);
  for (double& entry : llr) entry = random.gaussian();
  int polls = 0;
  CHECK(throws<Stopped>([&] { decoder.decode(llr, Stop([&] { return ++polls > 5; })); }));
  CHECK(decoder.decode(llr).x == LpDecoder(tanner()).decode(llr).x);
}

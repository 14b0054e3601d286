#include <cfenv>
#include <cstdlib>
#include <limits>
#include <vector>

#include "errorfloor/errorfloor.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

TEST(every_width_and_thread_count_gives_the_same_search) {
  const SearchResult expected = search(tanner(), {.trials = 100, .seed = 1, .keep = 2});
  CHECK(near(expected.lowest.front().weight, 16.404, 0.01));
  for (const std::string& name : available_simd()) {
    setenv("ERRORFLOOR_SIMD", name.c_str(), 1);
    CHECK(active_simd() == name);
    const SearchResult result =
        search(tanner(), {.trials = 100, .seed = 1, .keep = 2, .threads = 3});
    CHECK(result.weights == expected.weights);
    CHECK(result.lowest.front().values == expected.lowest.front().values);
  }
  unsetenv("ERRORFLOOR_SIMD");
}

TEST(both_methods_serve_every_channel) {
  const Graph repetition(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}});
  for (const Method method : {Method::fast, Method::lp}) {
    for (const Channel channel : {Channel::awgn, Channel::bsc, Channel::laplace, Channel::bec}) {
      const auto result = search(repetition, {.trials = 5, .method = method, .channel = channel});
      CHECK(result.lowest.size() == 1 && near(result.lowest.front().weight, 5));
    }
  }
}

TEST(a_cancelled_search_returns_a_vector_of_the_cone) {
  const auto until_some = [](const SearchProgress& progress) { return progress.trials < 64; };
  constexpr auto kEndless = std::numeric_limits<std::int64_t>::max();
  const SearchResult result = search(tanner(), {.trials = kEndless, .progress = until_some});
  CHECK(result.cancelled && result.weights.size() >= 64);
  CHECK(!result.lowest.front().is_end_point() && result.lowest.front().weight > 16.4);
}

TEST(an_exception_from_the_callback_reaches_the_caller) {
  const auto fail = [](const SearchProgress&) -> bool { throw std::domain_error("mine"); };
  CHECK(throws<std::domain_error>([&] { search(tanner(), {.progress = fail}); }));
}

TEST(the_callers_floating_point_mode_is_restored) {
  std::fesetround(FE_DOWNWARD);
  LpDecoder(hamming()).fails(std::vector(7, 1.0));
  const volatile float one = 1;
  const volatile float tiny = 1e-40F;
  const volatile float third = one / 3;
  const volatile float doubled = tiny * 2;
  std::fesetround(FE_TONEAREST);
  CHECK(third < one / 3 && doubled > 0);
}

TEST(refining_needs_noise_that_fails) {
  CHECK(!refine(hamming(), std::vector(7, 0.1)).has_value());
  CHECK(refine(hamming(), std::vector(7, 0.9)).has_value());
  CHECK(throws<std::invalid_argument>([] { refine(hamming(), std::vector(6, 0.9)); }));
}

TEST(a_long_code_is_cooled_and_then_given_its_vertex) {
  // Many copies of the Hamming code, whose lowest pseudo-weight is 3, side by side.
  constexpr int kCopies = 1700;
  std::vector<std::vector<int>> checks;
  for (int copy = 0; copy < kCopies; ++copy) {
    for (std::vector bits : {std::vector{0, 1, 3, 4}, {0, 2, 3, 5}, {1, 2, 3, 6}}) {
      for (int& bit : bits) bit += 7 * copy;
      checks.push_back(bits);
    }
  }
  const auto result = search(Graph(7 * kCopies, checks), {.trials = 4, .seed = 1, .keep = 1});
  CHECK(result.lowest.front().is_end_point() && near(result.lowest.front().weight, 3));
}

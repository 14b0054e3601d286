#include "iterative/probe.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>
#include <utility>

#include "iterative/lane_decoder.hpp"
#include "simd/flush_denormals.hpp"

namespace errorfloor {
namespace {

// Bisection, but with as many cuts at once as a common vector has lanes.
constexpr int kCuts = 8;
// A guess is usually close, so the first cuts crowd around it. The next are for one far too short.
constexpr std::array<double, kCuts> kNearGuess{0.8, 0.95, 0.99, 0.998, 1, 1.005, 1.03, 1.2};
constexpr std::array<double, kCuts> kBeyondGuess{1.5, 2, 3, 5, 10, 30, 100, 1000};
// A firm failure holds at each order of magnitude from rounding error up to 1%.
constexpr std::array<double, kCuts> kLengthenings{1,     1.000001, 1.00001, 1.0001,
                                                  1.001, 1.002,    1.005,   1.01};
// Each round narrows the bracket ninefold, so this many exhaust the digits of a double.
constexpr int kMostRounds = 20;
// Any working decoder fails on strong noise with no negative entry, so a few directions suffice.
constexpr int kMostDirections = 8;
// A random start is first tried with this deviation per bit, and need only be located roughly.
constexpr double kFirstDeviation = 0.4;
constexpr double kStartTolerance = 0.03;
// The lengthenings that `firmed` tries grow by this factor, so it overshoots by at most a fifth.
constexpr double kExcessGrowth = 1.2;

}  // namespace

FailureTest failure_test(const IterativeDecoder& decoder, const Stop& stop) {
  const std::size_t bits = decoder.graph().bits();
  return with_number_of(decoder.lane_bits(), [&]<class Number>(Number) -> FailureTest {
    return
        [lanes = std::make_shared<LaneDecoder<Number>>(decoder), decoder, bits, stop](auto llrs) {
          if (sizeof(Number) < sizeof(float) && needs_floats(llrs))
            return decoder.fails(llrs, stop);
          const simd::FlushDenormals flush;
          std::vector<std::uint8_t> failed(llrs.size() / bits);
          const auto note = [&](std::int64_t frame, int lane, int /*iterations*/) {
            failed[frame] = lanes->has_failed(lane);
          };
          lanes->decode(llrs, note, stop);
          return failed;
        };
  });
}

Probe::Probe(Graph graph, double clean_llr, bool fragile, FailureTest test)
    : graph_(std::move(graph)), clean_llr_(clean_llr), fragile_(fragile), test_(std::move(test)) {}

std::vector<std::uint8_t> Probe::fails(std::span<const double> noises) {
  llrs_.resize(noises.size());
  const double clean = clean_llr_;
  for (std::size_t at = 0; at < noises.size(); ++at) llrs_[at] = clean * (1 - 2 * noises[at]);
  return test_(llrs_);
}

std::vector<std::uint8_t> Probe::fails_along(const Noise& ray, std::span<const double> factors) {
  noises_.assign(factors.size() * ray.size(), 0);
  for (std::size_t cut = 0; cut < factors.size(); ++cut) {
    add_multiple(std::span(noises_).subspan(cut * ray.size(), ray.size()), factors[cut], ray);
  }
  return fails(noises_);
}

bool Probe::fails_firmly(const Noise& noise) {
  const auto factors = std::span(kLengthenings).first(fragile_ ? 1 : kCuts);
  return std::ranges::count(fails_along(noise, factors), 0) == 0;
}

Noise Probe::firmed(const Noise& noise) {
  double excess = 0;
  while (excess < 1) {
    if (Noise longer = scaled(noise, 1 + excess); fails_firmly(longer)) return longer;
    excess = kLlrPrecision + kExcessGrowth * excess;
  }
  return noise;
}

void Probe::narrow(Bracket& bracket, const Noise& ray, std::span<const double> ascending_factors) {
  const auto failed = fails_along(ray, ascending_factors);
  for (std::size_t cut = 0; cut < failed.size(); ++cut) {
    (failed[cut] != 0 ? bracket.fails : bracket.decodes) = ascending_factors[cut];
    if (failed[cut] != 0) return;
  }
}

std::optional<Noise> Probe::shortest_failure(const Noise& guess, double tolerance) {
  Bracket bracket;
  narrow(bracket, guess, kNearGuess);
  if (std::isinf(bracket.fails)) narrow(bracket, guess, kBeyondGuess);
  if (std::isinf(bracket.fails)) return std::nullopt;
  for (int round = 0; round < kMostRounds; ++round) {
    const double width = bracket.fails - bracket.decodes;
    if (width <= tolerance * bracket.fails) break;
    std::array<double, kCuts> factors{};
    for (int cut = 0; cut < kCuts; ++cut) {
      factors[cut] = bracket.decodes + width * (cut + 1) / (kCuts + 1);
    }
    narrow(bracket, guess, factors);
  }
  return scaled(guess, bracket.fails);
}

Noise Probe::random_failure(Random& random) {
  Noise guess(graph_.bits());
  for (int attempt = 0; attempt < kMostDirections; ++attempt) {
    draw_noise(graph_, kFirstDeviation * std::sqrt(graph_.bits()), random, guess);
    // On a tiny code, half of all directions only make the zero word surer.
    for (double& entry : guess) entry = attempt % 2 == 1 ? std::abs(entry) : entry;
    if (auto failure = shortest_failure(guess, kStartTolerance)) return *std::move(failure);
  }
  throw std::invalid_argument(
      "the decoder returned the zero word however strong the noise, so it has no instanton");
}

}  // namespace errorfloor

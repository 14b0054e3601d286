#include "search/channels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/stopping_set.hpp"
#include "lp/parity_cuts.hpp"

namespace errorfloor {
namespace {

// Sums that agree this closely are a tie, and what separates them is rounding.
constexpr double kTie = 1e-10;

struct Moments {
  double sum = 0;
  double square_sum = 0;
};

Moments transmitted_moments(const Graph& graph, std::span<const double> vector) {
  Moments moments;
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (vector[bit] == 0 || graph.is_punctured(bit)) continue;
    moments.sum += vector[bit];
    moments.square_sum += vector[bit] * vector[bit];
  }
  return moments;
}

double total(const Vector& noise) { return std::accumulate(noise.begin(), noise.end(), 0.0); }

}  // namespace

double GaussianChannel::weight(std::span<const double> vector) const {
  const auto [sum, square_sum] = transmitted_moments(graph(), vector);
  return sum > 0 ? sum * sum / square_sum : 0;
}

Vector GaussianChannel::instanton(std::span<const double> vector) const {
  const auto [sum, square_sum] = transmitted_moments(graph(), vector);
  Vector noise(vector.size());
  for (int bit = 0; bit < graph().bits(); ++bit) {
    if (vector[bit] > 0 && !graph().is_punctured(bit)) {
      noise[bit] = vector[bit] * sum / (2 * square_sum);
    }
  }
  return noise;
}

double GaussianChannel::draw_noise(double strength, Random& random) const {
  return 0.5 * strength * random.gaussian();
}

double LaplaceChannel::weight(std::span<const double> vector) const {
  return 2 * total(LaplaceChannel::instanton(vector));
}

Vector LaplaceChannel::instanton(std::span<const double> vector) const {
  const double half = transmitted_moments(graph(), vector).sum / 2;
  Vector noise(vector.size());
  double missing = half;
  for (const int bit : descending_support(vector)) {
    if (missing <= kTie * half) break;
    noise[bit] = vector[bit] <= missing + kTie * half ? 1 : missing / vector[bit];
    missing -= vector[bit];
  }
  return noise;
}

double LaplaceChannel::draw_noise(double strength, Random& random) const {
  const double first = random.uniform();
  return 0.4 * strength * std::log(first / random.uniform());
}

double LaplaceChannel::bit_llr(double noise) const { return std::clamp(1 - 2 * noise, -1.0, 1.0); }

double FlipChannel::weight(std::span<const double> vector) const {
  const double fractional_flips = total(LaplaceChannel::instanton(vector));
  const double flips = std::ceil(fractional_flips);
  return flips == fractional_flips ? 2 * flips : 2 * flips - 1;
}

Vector FlipChannel::instanton(std::span<const double> vector) const {
  Vector noise = LaplaceChannel::instanton(vector);
  for (double& entry : noise) entry = std::ceil(entry);
  return noise;
}

double FlipChannel::draw_noise(double strength, Random& random) const {
  return random.uniform() < 0.08 * strength ? 1 : 0;
}

Estimate FlipChannel::estimate(Vector& descended, double correction) const {
  return {.weight = weight(descended), .score = LaplaceChannel::weight(descended) * correction};
}

std::optional<Vector> FlipChannel::step(const Vector& vector, VertexSolver& solver,
                                        const Stop& stop) const {
  if (auto next = ChannelModel::step(vector, solver, stop)) return next;
  Vector flips = instanton(vector);
  for (double& flip : flips) {
    if (flip == 0) continue;
    flip = 0;
    auto next = solver.failing_vertex(llr(flips), stop);
    if (next && weight(*next) < weight(vector)) return next;
    flip = 1;
  }
  return std::nullopt;
}

double ErasureChannel::weight(std::span<const double> vector) const {
  return total(instanton(vector));
}

Vector ErasureChannel::instanton(std::span<const double> vector) const {
  Vector erased(vector.size());
  for (const int bit : descending_support(vector)) erased[bit] = 1;
  return erased;
}

double ErasureChannel::draw_noise(double strength, Random& random) const {
  return random.uniform() < 0.2 * strength ? 1 : 0;
}

Estimate ErasureChannel::estimate(Vector& descended, double /*correction*/) const {
  descended = shrunk(std::move(descended));
  return ChannelModel::estimate(descended, 1);
}

Vector ErasureChannel::shrunk(Vector descended) const {
  std::vector<bool> erased(descended.size());
  for (int bit = 0; bit < graph().bits(); ++bit) {
    erased[bit] = descended[bit] > 0 || graph().is_punctured(bit);
  }
  StoppingSet stopping_set(graph(), erased);
  if (stopping_set.empty()) {
    stopping_set = StoppingSet::largest(graph());
    for (double& entry : descended) entry += kTie;
  }
  std::vector<int> smallest_first = descending_support(descended);
  std::ranges::reverse(smallest_first);
  stopping_set.shrink(smallest_first);
  Vector vector = stopping_set.indicator();
  stretch_to_polytope(graph(), vector);
  return vector;
}

std::optional<Vector> ErasureChannel::step(const Vector& vector, VertexSolver& /*solver*/,
                                           const Stop& /*stop*/) const {
  Vector minimal = shrunk(vector);
  if (weight(minimal) < weight(vector)) return minimal;
  return std::nullopt;
}

}  // namespace errorfloor

#include "descent/descent.hpp"

#include <algorithm>
#include <cmath>

#include "descent/descent_call.hpp"
#include "simd/flush_denormals.hpp"

namespace errorfloor {

Descent::Descent(const Graph& graph, const ConeLayout& layout, const simd::Kernels& kernels)
    : graph_(graph),
      layout_(layout),
      kernels_(kernels),
      lanes_(layout, kernels.lanes),
      settings_(kSettings, kernels.lanes) {
  clear();
}

void Descent::clear() {
  lanes_.clear();
  settings_.fill(1);
}

void Descent::start(int lane, std::span<const double> vector) {
  double sum = 0;
  double square_sum = 0;
  for (int slot = 0; slot < layout_.slots(); ++slot) {
    const int bit = layout_.bit_at(slot);
    if (graph_.is_punctured(bit)) continue;
    sum += vector[bit];
    square_sum += vector[bit] * vector[bit];
  }
  const double scale = square_sum > 0 ? 1 / std::sqrt(square_sum) : 0;
  for (int slot = 0; slot < layout_.slots(); ++slot) {
    lanes_.set(slot, lane, static_cast<float>(scale * vector[layout_.bit_at(slot)]));
  }
  settings_.at(kSum, lane) = static_cast<float>(scale * sum);
}

void Descent::set_step(int lane, float tau, float cap) {
  settings_.at(kRescale, lane) *= tau / settings_.at(kTau, lane);
  settings_.at(kTau, lane) = tau;
  settings_.at(kCap, lane) = cap;
}

void Descent::run(int iterations, const Stop& stop) {
  for (; iterations > 0; iterations -= layout_.iterations_per_poll()) {
    stop.throw_if_requested();
    call_kernel(std::min(iterations, layout_.iterations_per_poll()), nullptr);
  }
}

void Descent::cool(const Phase& phase, const Stop& stop) {
  for (int lane = 0; lane < lanes(); ++lane) {
    set_step(lane, std::min(phase.tau, settings_.at(kTau, lane)));
  }
  run(phase.iterations, stop);
}

void Descent::conclude() { call_kernel(0, &settings_.at(kLoadDotPoint, 0)); }

void Descent::call_kernel(int iterations, float* load_dot_point) {
  const simd::FlushDenormals flush;
  kernels_.descend({.cone = layout_.view(),
                    .state = lanes_.state(),
                    .tau = &settings_.at(kTau, 0),
                    .cap = &settings_.at(kCap, 0),
                    .rescale = &settings_.at(kRescale, 0),
                    .sum = &settings_.at(kSum, 0),
                    .square_sum = &settings_.at(kSquareSum, 0),
                    .load_dot_point = load_dot_point,
                    .iterations = iterations});
  std::fill_n(&settings_.at(kRescale, 0), lanes(), 1.0F);
}

Vector Descent::point(int lane) const {
  Vector vector(graph_.bits());
  for (int slot = 0; slot < layout_.slots(); ++slot) {
    vector[layout_.bit_at(slot)] = lanes_.point.at(slot, lane);
  }
  return vector;
}

std::vector<float> Descent::multipliers(int lane) const {
  std::vector<float> values(layout_.edges());
  for (int edge = 0; edge < layout_.edges(); ++edge) {
    values[edge] = lanes_.multipliers.at(edge, lane) / settings_.at(kTau, lane);
  }
  return values;
}

double Descent::weight_correction(int lane) const {
  // The Lagrangian Σω - load·ω / τ is stationary at the optimum, while Σω alone is not.
  const double penalty = settings_.at(kLoadDotPoint, lane) / settings_.at(kTau, lane);
  const double ratio = 1 - penalty / settings_.at(kSum, lane);
  // A large correction only means that the lane has not settled. Such a lane must not rank high, so
  // the correction may lower its weight only slightly.
  constexpr double kLeastRatio = 0.999;
  constexpr double kLargestRatio = 1.1;
  return std::isfinite(ratio) ? std::pow(std::clamp(ratio, kLeastRatio, kLargestRatio), 2)
                              : std::nan("");
}

}  // namespace errorfloor

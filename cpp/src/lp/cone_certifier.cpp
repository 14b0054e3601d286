#include "lp/cone_certifier.hpp"

#include <algorithm>

#include "lp/certifier_call.hpp"
#include "simd/flush_denormals.hpp"

namespace errorfloor {
namespace {

// A load is a short sum of floats near 1, so its rounding error stays well below this.
constexpr float kProvingSlack = 5e-6F;

}  // namespace

ConeCertifier::ConeCertifier(const ConeLayout& layout, const simd::Kernels& kernels)
    : layout_(layout),
      kernels_(kernels),
      lanes_(layout, kernels.lanes),
      costs_(layout.slots(), kernels.lanes),
      settings_(kSettings, kernels.lanes) {}

void ConeCertifier::clear(int lane) {
  for (int slot = 0; slot < layout_.slots(); ++slot) lanes_.set(slot, lane, 0);
  for (int edge = 0; edge < layout_.edges(); ++edge) lanes_.multipliers.at(edge, lane) = 0;
}

void ConeCertifier::set_costs(int lane, std::span<const double> costs, double scale) {
  for (int slot = 0; slot < layout_.slots(); ++slot) {
    costs_.at(slot, lane) = static_cast<float>(scale * costs[layout_.bit_at(slot)]);
  }
}

void ConeCertifier::set_multipliers(int lane, std::span<const float> multipliers) {
  for (int edge = 0; edge < layout_.edges(); ++edge) {
    lanes_.multipliers.at(edge, lane) = multipliers[edge];
  }
}

void ConeCertifier::run(int iterations, const Stop& stop) {
  for (; iterations > 0; iterations -= layout_.iterations_per_poll()) {
    stop.throw_if_requested();
    const simd::FlushDenormals flush;
    kernels_.certify({.cone = layout_.view(),
                      .state = lanes_.state(),
                      .costs = costs_.data(),
                      .margin = &settings_.at(kMargin, 0),
                      .damping = &settings_.at(kDamping, 0),
                      .iterations = std::min(iterations, layout_.iterations_per_poll()),
                      .slack = &settings_.at(kSlack, 0),
                      .lifted_cost = &settings_.at(kLiftedCost, 0)});
  }
}

Verdict ConeCertifier::verdict(int lane) const {
  if (settings_.at(kLiftedCost, lane) < 0) return Verdict::fails;
  // A lane that has diverged proves nothing, and its lifted cost is then not a number.
  const bool sound = settings_.at(kLiftedCost, lane) >= 0;
  return sound && settings_.at(kSlack, lane) > kProvingSlack ? Verdict::succeeds : Verdict::open;
}

}  // namespace errorfloor

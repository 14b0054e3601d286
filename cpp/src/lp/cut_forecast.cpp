#include "lp/cut_forecast.hpp"

namespace errorfloor {
namespace {

// The run need not converge. It only has to show which multipliers grow.
constexpr int kForecastIterations = 100;
// The multipliers of cuts that will not bind have faded below this by then.
constexpr float kLeastMultiplier = 0.05F;

}  // namespace

CutForecast::CutForecast(const ConeLayout& layout)
    : layout_(layout), certifier_(layout, simd::kNarrow) {
  certifier_.set_damping(0, kUsualDamping);
}

Rows CutForecast::cuts(std::span<const double> costs, const Stop& stop) {
  certifier_.set_costs(0, costs, 1);
  certifier_.run(kForecastIterations, stop);
  Rows cuts;
  const ConeView cone = layout_.view();
  int first = 0;
  for (const CheckRun& run : std::span(cone.check_runs, cone.check_run_count)) {
    for (int check = 0; check < run.count; ++check, first += run.degree) {
      for (int heavy = first; heavy < first + run.degree; ++heavy) {
        if (!(certifier_.multiplier(0, heavy) > kLeastMultiplier)) continue;
        for (int edge = first; edge < first + run.degree; ++edge) {
          cuts.add_term(layout_.bit_at(cone.edge_rows[edge] / 2), edge == heavy ? 1 : -1);
        }
        cuts.close_row(-kInfinity, 0);
      }
    }
  }
  return cuts;
}

}  // namespace errorfloor

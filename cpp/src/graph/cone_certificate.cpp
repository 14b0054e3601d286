#include "graph/cone_certificate.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "graph/stopping_set.hpp"

namespace errorfloor {
namespace {

/// What must be added to every entry of the support to satisfy all checks. A check that meets the
/// support d times gains d - 2 per unit, and those with d = 2 hold already.
std::int64_t needed_lift(const Graph& graph, const StoppingSet& support,
                         const std::vector<std::int64_t>& integers) {
  std::int64_t lift = 0;
  for (int check = 0; check < graph.checks(); ++check) {
    const int gain = support.degree(check) - 2;
    if (gain <= 0) continue;
    std::int64_t sum = 0;
    std::int64_t largest = 0;
    for (const int bit : graph.bits_of(check)) {
      sum += integers[bit];
      largest = std::max(largest, integers[bit]);
    }
    lift = std::max(lift, (2 * largest - sum + gain - 1) / gain);
  }
  return lift;
}

}  // namespace

std::vector<std::int64_t> cone_certificate(const Graph& graph, std::span<const double> vector) {
  if (std::ssize(vector) != graph.bits() ||
      !std::ranges::all_of(vector, [](double entry) { return std::isfinite(entry); })) {
    throw std::invalid_argument("a certificate needs one finite entry per bit");
  }
  const StoppingSet support = StoppingSet::within_support(graph, vector);

  const std::vector<int> classes = support.equality_classes();
  std::vector<double> class_values(graph.bits());
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (classes[bit] >= 0)
      class_values[classes[bit]] = std::max(class_values[classes[bit]], vector[bit]);
  }
  const double largest = std::ranges::max(class_values);
  std::vector<std::int64_t> integers(graph.bits());
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (classes[bit] < 0) continue;
    const double share = largest > 0 ? class_values[classes[bit]] / largest : 1;
    integers[bit] = std::llround(share * kLargestInteger);
  }
  const std::int64_t lift = needed_lift(graph, support, integers);
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (classes[bit] >= 0) integers[bit] += lift;
  }
  return integers;
}

}  // namespace errorfloor

#include "lp/cone_layout.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "graph/stopping_set.hpp"

namespace errorfloor {
namespace {

// The diagonal preconditioner of the primal-dual method. A check's constraint matrix has the
// eigenvalue degree - 2 once and -2 otherwise. Below degree 5 the latter decide, and need a step as
// small as degree 5's to stay stable. Few bits of a large check are ever non-zero, so above degree
// 6 a step that falls only linearly is stable, and much faster than the inverse square.
float bit_step(int degree) { return 3.0F / static_cast<float>(std::max(degree, 1)); }

float check_step(int degree) {
  const auto norm = static_cast<float>(std::max(degree - 2, 3));
  return 2.5F / (3 * norm * std::min(norm, 4.0F));
}

}  // namespace

ConeLayout::ConeLayout(const Graph& graph) {
  const StoppingSet kept = StoppingSet::largest(graph);
  const auto kind = [&](int bit) {
    return std::pair(graph.is_punctured(bit), static_cast<int>(graph.checks_of(bit).size()));
  };
  for (int bit = 0; bit < graph.bits(); ++bit) {
    if (kept.members()[bit]) bits_.push_back(bit);
  }
  std::ranges::stable_sort(bits_, {}, kind);
  std::vector<int> slot_of(graph.bits(), -1);
  for (int slot = 0; slot < slots(); ++slot) {
    slot_of[bits_[slot]] = slot;
    const auto [punctured, degree] = kind(bits_[slot]);
    if (slot == 0 || kind(bits_[slot - 1]) != kind(bits_[slot])) {
      bit_runs_.push_back({.count = 0, .punctured = punctured, .step = bit_step(degree)});
    }
    ++bit_runs_.back().count;
  }

  std::vector<int> checks;
  for (int check = 0; check < graph.checks(); ++check) {
    if (kept.degree(check) > 0) checks.push_back(check);
  }
  std::ranges::stable_sort(checks, {}, [&](int check) { return kept.degree(check); });
  for (const int check : checks) {
    const int degree = kept.degree(check);
    if (check_runs_.empty() || check_runs_.back().degree != degree) {
      check_runs_.push_back({.count = 0, .degree = degree, .step = check_step(degree)});
    }
    ++check_runs_.back().count;
    for (const int bit : graph.bits_of(check)) {
      if (slot_of[bit] >= 0) edge_rows_.push_back(2 * slot_of[bit]);
    }
  }
  edge_rows_.resize(edge_rows_.size() + kPrefetchEdges);
}

ConeView ConeLayout::view() const {
  return {.check_runs = check_runs_.data(),
          .check_run_count = static_cast<int>(check_runs_.size()),
          .bit_runs = bit_runs_.data(),
          .bit_run_count = static_cast<int>(bit_runs_.size()),
          .edge_rows = edge_rows_.data(),
          .edges = edges(),
          .slots = slots()};
}

int ConeLayout::iterations_per_poll() const {
  constexpr int kVisitsPerPoll = 4'000'000;  // To an edge or a bit, of a few nanoseconds each.
  return 1 + kVisitsPerPoll / (1 + edges() + slots());
}

ConeLanes::ConeLanes(const ConeLayout& layout, int lanes)
    : point(layout.slots(), lanes),
      exchange(std::size_t{2} * layout.slots(), lanes),
      multipliers(layout.edges(), lanes) {}

void ConeLanes::clear() {
  point.fill(0);
  exchange.fill(0);
  multipliers.fill(0);
}

void ConeLanes::mark_support(const ConeLayout& layout, int lane, std::vector<bool>& bits) const {
  for (int slot = 0; slot < layout.slots(); ++slot) {
    if (point.at(slot, lane) > 0) bits[layout.bit_at(slot)] = true;
  }
}

ConeState ConeLanes::state() {
  return {.point = point.data(), .exchange = exchange.data(), .multipliers = multipliers.data()};
}

}  // namespace errorfloor

#include "graph/stopping_set.hpp"

#include <utility>

namespace errorfloor {

StoppingSet::StoppingSet(Graph graph, std::vector<bool> allowed)
    : graph_(std::move(graph)),
      members_(graph_.bits()),
      degrees_(graph_.checks()),
      member_xors_(graph_.checks()) {
  for (int bit = 0; bit < graph_.bits(); ++bit) {
    if (allowed[bit]) toggle(bit);
  }
  std::vector<int> exposed;
  for (int check = 0; check < graph_.checks(); ++check) {
    if (degrees_[check] == 1) exposed.push_back(member_xors_[check]);
  }
  std::vector<int> removed;
  peel(std::move(exposed), std::vector<bool>(graph_.bits()), removed);
}

StoppingSet StoppingSet::largest(const Graph& graph) {
  return {graph, std::vector<bool>(graph.bits(), true)};
}

StoppingSet StoppingSet::within_support(const Graph& graph, std::span<const double> vector) {
  std::vector<bool> positive(vector.size());
  for (int bit = 0; bit < graph.bits(); ++bit) positive[bit] = vector[bit] > 0;
  StoppingSet within(graph, std::move(positive));
  return within.empty() ? largest(graph) : within;
}

std::vector<double> StoppingSet::indicator() const { return {members_.begin(), members_.end()}; }

void StoppingSet::shrink(std::span<const int> order) {
  std::vector<bool> essential(graph_.bits());
  std::vector<int> removed;
  for (const int bit : order) {
    removed.clear();
    if (peel({bit}, essential, removed) && !empty()) continue;
    for (const int restored : removed) toggle(restored);
    essential[bit] = true;
  }
}

std::vector<int> StoppingSet::equality_classes() const {
  std::vector<int> classes(graph_.bits(), -1);
  int count = 0;
  std::vector<int> pending;
  for (int first = 0; first < graph_.bits(); ++first) {
    if (!members_[first] || classes[first] >= 0) continue;
    for (pending = {first}; !pending.empty();) {
      const int bit = pending.back();
      pending.pop_back();
      if (classes[bit] >= 0) continue;
      classes[bit] = count;
      for (const int check : graph_.checks_of(bit)) {
        if (degrees_[check] == 2) pending.push_back(member_xors_[check] ^ bit);
      }
    }
    ++count;
  }
  return classes;
}

void StoppingSet::toggle(int bit) {
  const int change = members_[bit] ? -1 : 1;
  members_[bit].flip();
  size_ += change;
  for (const int check : graph_.checks_of(bit)) {
    degrees_[check] += change;
    member_xors_[check] ^= bit;
  }
}

bool StoppingSet::peel(std::vector<int> pending, const std::vector<bool>& essential,
                       std::vector<int>& removed) {
  while (!pending.empty()) {
    const int bit = pending.back();
    pending.pop_back();
    if (!members_[bit]) continue;
    if (essential[bit]) return false;
    toggle(bit);
    removed.push_back(bit);
    for (const int check : graph_.checks_of(bit)) {
      if (degrees_[check] == 1) pending.push_back(member_xors_[check]);
    }
  }
  return true;
}

}  // namespace errorfloor

#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "enumeration/enumerator.hpp"

namespace errorfloor {

/// Keeps a depth-first search between two positions, and notes where it ran out of steps.
class TreeWalk {
 public:
  TreeWalk(Position start, Position end, std::int64_t most_steps, const Stop& stop)
      : start_(std::move(start)), end_(std::move(end)), most_steps_(most_steps), stop_(stop) {}

  /// Calls `visit(branch)` for those of the current node's branches that belong to the walk.
  template <class Visit>
  void for_each_branch(int branches, const Visit& visit) {
    const std::size_t depth = path_.size();
    const bool leads_to_start = depth == shared_with_start_ && depth < start_.size();
    const bool leads_to_end = depth == shared_with_end_;
    const int first = leads_to_start ? start_[depth] : 0;
    if (leads_to_end)
      branches = std::min(branches, end_[depth] + (depth + 1 < end_.size() ? 1 : 0));
    path_.push_back(0);
    for (int branch = first; branch < branches; ++branch) {
      path_[depth] = branch;
      const bool is_towards_start = leads_to_start && branch == first;
      if (leads_to_start) shared_with_start_ = depth + (is_towards_start ? 1 : 0);
      if (leads_to_end) shared_with_end_ = depth + (branch == end_[depth] ? 1 : 0);
      if (is_towards_start || take_step()) visit(branch);
      if (reached_.empty()) continue;
      if (branch + 1 < branches) {
        middle_ = path_;
        middle_.back() = (branch + branches + 1) / 2;
      }
      break;
    }
    path_.pop_back();
  }

  /// Counts other work as so many steps.
  void spend(std::int64_t steps) { steps_ += steps; }
  [[nodiscard]] const Stop& stop() const { return stop_; }

  void describe(Findings& findings) const {
    findings.reached = reached_.empty() ? end_ : reached_;
    findings.middle = middle_;
    findings.steps = steps_;
  }

 private:
  // A step takes about a tenth of a microsecond, and a few on a dense code.
  static constexpr std::int64_t kStepsPerLook = 4096;

  bool take_step() {
    if (++steps_ < next_look_) return true;
    stop_.throw_if_requested();
    next_look_ = std::min(steps_ + kStepsPerLook, most_steps_);
    if (steps_ >= most_steps_) reached_ = path_;
    return reached_.empty();
  }

  Position start_;
  Position end_;
  std::int64_t most_steps_;
  const Stop& stop_;
  Position path_;
  /// How many entries at the front of the path equal those of the start, and of the end.
  std::size_t shared_with_start_ = 0;
  std::size_t shared_with_end_ = 0;
  std::int64_t steps_ = 0;
  std::int64_t next_look_ = 0;
  Position reached_;
  Position middle_;
};

}  // namespace errorfloor

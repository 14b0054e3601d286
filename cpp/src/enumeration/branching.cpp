// Branch and bound over sets of bits. A node takes one open check, and branches on which of its
// bits joins next, or on none of them joining, which leaves the check odd for good. A bit that a
// branch has passed over stays out of the later ones, so no set is reached twice from one seed.
//
// The bound does the work. If no bit of an open check can close more than t open checks, then
// closing that check takes at least 1/t of a bit. These prices add up, less the dearest ones among
// the checks that may stay odd, and a node is given up when the sum exceeds the weight that is
// left. `LookAhead` then tries a dearer bound of the same form.
#include "enumeration/branching.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace errorfloor {
namespace {

// Leaving a check odd costs no bit, so that branch is as large as a few others.
constexpr int kBranchesPerOdd = 6;
// With less weight left, the nodes below take less time than looking ahead does.
constexpr int kLeastWeightToLookAhead = 4;
// With more candidates, as the large checks of a 5G code bring, it costs more than it saves.
constexpr int kMostCandidates = 64;
// Classifying a set and handing it over takes about as long as so many steps.
constexpr int kStepsPerSet = 100;
// Each member takes a level of recursion, and this many fit any thread's stack.
constexpr std::size_t kMostMembers = 2000;

}  // namespace

Branching::Branching(const Enumerator& enumerator, const Layer& layer, TreeWalk walk)
    : enumerator_(enumerator),
      graph_(enumerator.graph()),
      layer_(layer),
      walk_(std::move(walk)),
      set_(graph_, enumerator.seeds(), enumerator.kind()),
      look_ahead_(graph_),
      has_free_bits_(!is_trapping(enumerator.kind()) && !graph_.punctured_bits().empty()),
      prices_(graph_.checks()) {
  for (int bit = 0; bit < graph_.bits(); ++bit) {
    const auto degree = static_cast<int>(graph_.checks_of(bit).size());
    odd_allowance_.push_back(most_odd_checks(enumerator.kind(), degree));
    has_unchecked_bit_ = has_unchecked_bit_ || degree == 0;
    if (!enumerator.may_join(bit)) set_.ban(bit);
  }
}

Findings Branching::run() {
  walk_.for_each_branch(enumerator_.seeds().size(), [&](int seed) {
    seed_ = seed;
    grow_seed(enumerator_.seeds()[seed]);
  });
  walk_.describe(findings_);
  return std::move(findings_);
}

void Branching::grow_seed(Seeds::Seed seed) {
  const std::size_t bans = set_.bans();
  Node node{.first = 0, .weight = layer_.weight, .odd_checks = layer_.odd_checks};
  const auto joins = [&](int bit) {
    if (set_.reach(bit) < 0 || weight_of(bit) > node.weight) return false;
    node = join(bit, node);
    return true;
  };
  if (joins(seed.bit) && (seed.partner < 0 || joins(seed.partner))) visit(node);
  while (!set_.members().empty()) set_.remove_last();
  set_.lift_bans(bans);
  open_.clear();
}

void Branching::visit(Node node) {
  const std::size_t bans = set_.bans();
  const std::size_t spent = spent_allowances_.size();
  settle(node);
  for (; spent_allowances_.size() > spent; spent_allowances_.pop_back()) {
    ++odd_allowance_[spent_allowances_.back()];
  }
  set_.lift_bans(bans);
}

/// Each bit that is banned may let the bounds ban more, so they are repeated until none is.
void Branching::settle(Node node) {
  while (survey(node)) {
    if (open_.size() == node.first) {
      report(node);
      const std::size_t first_joiner = joiners_.size();
      list_extensions(node);
      return branch(node, first_joiner, false);
    }
    const Bound least = bound(node);
    if (least.total > std::int64_t{kWholeBit} * node.weight) return;
    const std::size_t bans = set_.bans();
    const auto open = std::span(open_).subspan(node.first);
    if (is_worth_looking_ahead(node)) {
      walk_.spend(std::ssize(open));
      if (!look_ahead_.narrow(set_, open, node.weight, node.odd_checks)) return;
    }
    if (set_.bans() == bans) return choose_and_branch(node, least);
  }
}

/// Checks are only lonely while the candidates touch less than half of them.
bool Branching::is_worth_looking_ahead(const Node& node) const {
  if (node.weight < kLeastWeightToLookAhead) return false;
  std::int64_t joiners = 0;
  for (const OpenCheck& open : std::span(open_).subspan(node.first)) joiners += open.joiners;
  const std::int64_t touched = joiners * graph_.edges() / graph_.bits();
  return joiners <= kMostCandidates && 2 * touched < graph_.checks();
}

/// Drops the open checks that no bit can close any more. False if too many must stay odd.
bool Branching::survey(Node& node) {
  const int least_reach = node.weight > 0 ? 0 : has_free_bits_ ? kFreeReach : graph_.checks() + 1;
  std::size_t kept = node.first;
  for (std::size_t index = node.first; index < open_.size(); ++index) {
    OpenCheck open{.check = open_[index].check};
    for_each_unrolled(graph_.bits_of(open.check), [&](int bit) {
      open.reach = std::max(open.reach, set_.reach(bit));
      open.joiners += set_.reach(bit) >= least_reach ? 1 : 0;
    });
    if (open.joiners > 0) {
      open_[kept++] = open;
      continue;
    }
    if (--node.odd_checks < 0) return false;
    if (const int member = set_.only_member(open.check); member >= 0) {
      spent_allowances_.push_back(member);
      if (--odd_allowance_[member] < 0) return false;
    }
  }
  open_.erase(open_.begin() + static_cast<std::ptrdiff_t>(kept), open_.end());
  return true;
}

// No check that may stay odd is priced above `price_of_odd`, and that much is taken off for each
// one that the node can afford. This holds for any such price, and is best at that of the last of
// them.
Branching::Bound Branching::bound(const Node& node) {
  const std::span<OpenCheck> checks = std::span(open_).subspan(node.first);
  Bound bound;
  for (OpenCheck& open : checks) {
    const int member = set_.only_member(open.check);
    open.may_stay_odd = node.odd_checks > 0 && (member < 0 || odd_allowance_[member] > 0);
    bound.most_reach = std::max(bound.most_reach, open.reach);
  }
  for (int reach = 1, dearer = 0; reach <= std::min(bound.most_reach, kFreeReach); ++reach) {
    for (const OpenCheck& open : checks) dearer += open.may_stay_odd && open.reach == reach ? 1 : 0;
    if (dearer < node.odd_checks) continue;
    bound.price_of_odd = price_of(reach);
    break;
  }
  bound.total = -std::int64_t{bound.price_of_odd} * node.odd_checks;
  for (const OpenCheck& open : checks) {
    const int most = open.may_stay_odd ? bound.price_of_odd : kWholeBit;
    bound.total += prices_[open.check] = std::min(price_of(open.reach), most);
  }
  return bound;
}

void Branching::choose_and_branch(const Node& node, const Bound& bound) {
  const OpenCheck check =
      std::ranges::min(std::span(open_).subspan(node.first), {}, [](const OpenCheck& open) {
        return std::pair(open.joiners + (open.may_stay_odd ? kBranchesPerOdd : 0), -open.reach);
      });
  const std::size_t first_joiner = joiners_.size();
  const std::size_t bans = set_.bans();
  // The few bits that reach furthest keep the bound low. Once they are out, it often ends the node.
  for (const OpenCheck& open : std::span(open_).subspan(node.first)) {
    if (open.reach > 1 && open.reach == bound.most_reach) list_joiners(open.check, open.reach);
  }
  set_.lift_bans(bans);
  bool none_may_join = true;
  if (const auto count = static_cast<int>(joiners_.size() - first_joiner);
      count == 0 || count >= check.joiners) {
    joiners_.resize(first_joiner);
    list_joiners(check.check, 0);
    set_.lift_bans(bans);
    const std::int64_t if_odd = bound.total - prices_[check.check] + bound.price_of_odd;
    none_may_join = check.may_stay_odd && if_odd <= std::int64_t{kWholeBit} * node.weight;
  }
  const auto is_turned_down = [&](int bit) {
    const std::size_t earlier = set_.bans();
    set_.ban(bit);
    if (!is_hopeful(bit, node, bound)) return true;
    set_.lift_bans(earlier);
    return false;
  };
  const auto first = joiners_.begin() + static_cast<std::ptrdiff_t>(first_joiner);
  joiners_.erase(std::remove_if(first, joiners_.end(), is_turned_down), joiners_.end());
  branch(node, first_joiner, none_may_join);
}

/// It bans each bit that it lists, so that none is listed twice.
void Branching::list_joiners(int check, int least_reach) {
  for (const int bit : graph_.bits_of(check)) {
    if (set_.reach(bit) < least_reach) continue;
    joiners_.push_back(bit);
    set_.ban(bit);
  }
}

/// Most bits can be turned down without adding them. The node's prices still hold once the bit has
/// joined, and a check that it opens takes a whole bit if its bits close no other check.
bool Branching::is_hopeful(int bit, const Node& node, const Bound& bound) {
  const int weight = node.weight - weight_of(bit);
  if (weight < 0) return false;
  const bool is_on_four_cycle = enumerator_.seeds().is_on_four_cycle(bit);
  std::int64_t total = bound.total;
  auto to_close = static_cast<std::int64_t>(open_.size() - node.first) - node.odd_checks;
  for (const int check : graph_.checks_of(bit)) {
    total -= set_.is_open(check) ? prices_[check] : 0;
    to_close += (set_.would_open(check) ? 1 : 0) - (set_.is_open(check) ? 1 : 0);
  }
  if (!has_free_bits_ && (weight == 0 || !is_on_four_cycle) &&
      to_close > std::int64_t{weight} * (bound.most_reach + 1)) {
    return false;
  }
  int isolated = 0;
  for (const int check : graph_.checks_of(bit)) {
    isolated += set_.would_open(check) && set_.most_reach(check) <= 0 ? 1 : 0;
  }
  if (is_on_four_cycle) isolated = std::min(isolated, 1);
  const int odd = std::min(isolated, odd_allowance_[bit]);
  total += std::int64_t{odd} * bound.price_of_odd + std::int64_t{isolated - odd} * kWholeBit;
  return total <= std::int64_t{kWholeBit} * weight;
}

/// A set without open checks can still be part of a larger one.
void Branching::list_extensions(const Node& node) {
  const SetKind kind = enumerator_.kind();
  const std::size_t bans = set_.bans();
  const auto offer = [&](int bit) {
    if (set_.reach(bit) < 0 || weight_of(bit) > node.weight) return;
    joiners_.push_back(bit);
    set_.ban(bit);
  };
  if (!is_trapping(kind) && node.weight >= layer_.least_weight) {
    for (int bit = 0; bit < graph_.bits(); ++bit) offer(bit);
  } else if (kind != SetKind::codeword && !is_elementary(kind)) {
    for (const int member : set_.members()) {
      for (const Seeds::Neighbour& each : enumerator_.seeds().neighbours_of(member))
        offer(each.bit);
    }
  }
  set_.lift_bans(bans);
}

void Branching::branch(const Node& node, std::size_t first_joiner, bool none_may_join) {
  const auto joiners = static_cast<int>(joiners_.size() - first_joiner);
  const std::size_t end = open_.size();
  int passed = 0;
  walk_.for_each_branch(joiners + (none_may_join ? 1 : 0), [&](int branch) {
    for (; passed < branch; ++passed) set_.ban(joiners_[first_joiner + passed]);
    if (branch == joiners) return visit(node);
    const std::size_t bans = set_.bans();
    visit(join(joiners_[first_joiner + branch], node));
    set_.remove_last();
    set_.lift_bans(bans);
    open_.erase(open_.begin() + static_cast<std::ptrdiff_t>(end), open_.end());
  });
  joiners_.resize(first_joiner);
}

Branching::Node Branching::join(int bit, const Node& node) {
  if (set_.members().size() == kMostMembers) {
    throw std::invalid_argument("an exhaustive search is limited to sets of 2,000 bits");
  }
  set_.add(bit, seed_);
  const std::size_t end = open_.size();
  for (std::size_t index = node.first; index < end; ++index) {
    if (const int check = open_[index].check; set_.is_open(check)) open_.push_back({check});
  }
  for (const int check : graph_.checks_of(bit)) {
    if (set_.is_open(check)) open_.push_back({check});
  }
  return {.first = end, .weight = node.weight - weight_of(bit), .odd_checks = node.odd_checks};
}

void Branching::report(const Node& node) {
  FoundSet found{.weight = layer_.weight - node.weight,
                 .odd_checks = layer_.odd_checks - node.odd_checks};
  if (found.weight < layer_.first_new_weights[found.odd_checks]) return;
  if (is_trapping(enumerator_.kind())) {
    found.kinds = trapping_kinds(graph_, set_.members(), set_.meetings(), has_unchecked_bit_);
    if ((found.kinds & digit_of(enumerator_.kind())) == 0) return;
  }
  walk_.spend(kStepsPerSet);
  SymmetryClass images = enumerator_.group().class_of(set_.members(), walk_.stop());
  found.images = images.images;
  findings_.sets.emplace(std::move(images.bits), found);
}

int Branching::weight_of(int bit) const {
  return has_free_bits_ && graph_.is_punctured(bit) ? 0 : 1;
}

}  // namespace errorfloor

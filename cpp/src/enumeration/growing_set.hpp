#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "enumeration/seeds.hpp"
#include "enumeration/set_kind.hpp"
#include "enumeration/unrolled.hpp"

namespace errorfloor {

/// A bit that weighs nothing has this much more reach, since it closes checks for free.
inline constexpr int kFreeReach = 64;

/// A set of bits that grows and shrinks like a stack, with the bits that may still join it.
///
/// A check is *open* while it counts against the set: while it is odd, or for a stopping set while
/// it meets one bit. A bit's *reach* is the number of open checks that it would close.
class GrowingSet {
 public:
  /// The graph and the seeds must outlive it.
  GrowingSet(const Graph& graph, const Seeds& seeds, SetKind kind)
      : graph_(graph),
        seeds_(seeds),
        is_elementary_(is_elementary(kind)),
        open_mask_(kind == SetKind::stopping ? ~0 : 1),
        reach_(graph.bits()),
        meetings_(graph.checks()),
        member_xors_(graph.checks()),
        banned_(graph.bits() + 1) {
    if (is_trapping(kind)) return;
    for (const int bit : graph.punctured_bits()) reach_[bit] = kFreeReach;
  }

  [[nodiscard]] std::span<const int> members() const { return members_; }
  [[nodiscard]] std::span<const int> meetings() const { return meetings_; }
  [[nodiscard]] bool is_open(int check) const { return (meetings_[check] & open_mask_) == 1; }
  [[nodiscard]] bool would_open(int check) const { return (meetings_[check] & open_mask_) == 0; }
  /// The member of a check that has only one, or else -1.
  [[nodiscard]] int only_member(int check) const {
    return meetings_[check] == 1 ? member_xors_[check] : -1;
  }
  /// It is negative for a bit that may not join.
  [[nodiscard]] int reach(int bit) const { return reach_[bit]; }
  [[nodiscard]] int most_reach(int check) const {
    int most = -1;
    for_each_unrolled(graph_.bits_of(check), [&](int bit) { most = std::max(most, reach_[bit]); });
    return most;
  }
  /// Changes the reach of a check's bits, as opening or closing it does.
  void add_to_reach(int check, int change) {
    for_each_unrolled(graph_.bits_of(check), [&](int bit) { reach_[bit] += change; });
  }

  /// Keeps a bit out until `lift_bans` goes back to an earlier count of `bans`.
  void ban(int bit) {
    // Whether the bit is banned already cannot be predicted, so this does not branch.
    const int is_new = reach_[bit] >= 0 ? 1 : 0;
    banned_[bans_] = bit;
    bans_ += is_new;
    reach_[bit] -= is_new * kBan;
  }
  [[nodiscard]] std::size_t bans() const { return bans_; }
  [[nodiscard]] std::span<const int> banned_since(std::size_t count) const {
    return std::span(banned_).subspan(count, bans_ - count);
  }
  void lift_bans(std::size_t count) {
    while (bans_ > count) reach_[banned_[--bans_]] += kBan;
  }

  /// Bans the bit itself, and those that may not stand beside it in a set of this seed.
  void add(int bit, int seed) {
    members_.push_back(bit);
    ban(bit);
    for (const Seeds::Neighbour& neighbour : seeds_.neighbours_of(bit)) {
      if (neighbour.seed >= seed) break;
      ban(neighbour.bit);
    }
    for (const int check : graph_.checks_of(bit)) {
      meet(check, bit, 1);
      if (!is_elementary_ || meetings_[check] < 2) continue;
      for_each_unrolled(graph_.bits_of(check), [&](int other) { ban(other); });
    }
  }
  /// Leaves the bans as they are.
  void remove_last() {
    const int bit = members_.back();
    members_.pop_back();
    for (const int check : graph_.checks_of(bit)) meet(check, bit, -1);
  }

 private:
  static constexpr int kBan = 1 << 30;

  void meet(int check, int bit, int change) {
    const int was_open = is_open(check) ? 1 : 0;
    meetings_[check] += change;
    member_xors_[check] ^= bit;
    add_to_reach(check, (is_open(check) ? 1 : 0) - was_open);
  }

  const Graph& graph_;
  const Seeds& seeds_;
  bool is_elementary_;
  int open_mask_;
  std::vector<int> members_;
  std::vector<int> reach_;
  std::vector<int> meetings_;
  std::vector<int> member_xors_;
  std::vector<int> banned_;
  std::size_t bans_ = 0;
};

}  // namespace errorfloor

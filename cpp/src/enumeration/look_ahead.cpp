#include "enumeration/look_ahead.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "enumeration/unrolled.hpp"

namespace errorfloor {
namespace {

// Costs are cut off here, which keeps them within an int and only weakens the bound.
constexpr int kDearest = 1000 * kWholeBit;

}  // namespace

LookAhead::LookAhead(const Graph& graph)
    : graph_(graph),
      candidates_(graph.bits() + 1),
      lonely_(graph.checks() + 1),
      costs_(graph.bits()),
      openers_(graph.checks()),
      prices_(graph.checks()) {}

bool LookAhead::narrow(GrowingSet& set, std::span<const OpenCheck> open, int weight,
                       int odd_checks) {
  const std::size_t bans = set.bans();
  const std::span<const int> candidates = ban_candidates(set, open);
  const std::span<const Lonely> lonely = find_lonely_checks(set, candidates);
  for (const int bit : candidates) costs_[bit] = kWholeBit;
  for (const Lonely& each : lonely) set.add_to_reach(each.check, 1);
  for (const Lonely& each : lonely) {
    // A check that no bit can close is priced at one bit too, so that no odd check is worth less.
    const int price = price_of(std::max(set.most_reach(each.check), 1));
    costs_[each.candidate] = std::min(costs_[each.candidate] + price, kDearest);
  }
  for (const Lonely& each : lonely) set.add_to_reach(each.check, -1);
  set.lift_bans(bans);

  const std::int64_t slack =
      std::int64_t{kWholeBit} * weight - price_open_checks(set, open, odd_checks);
  if (slack < 0) return false;
  for (const int bit : candidates) {
    // The prices of a candidate's checks pay for part of its cost, and the slack must pay the rest.
    std::int64_t unpaid = costs_[bit];
    for_each_unrolled(graph_.checks_of(bit),
                      [&](int check) { unpaid -= set.is_open(check) ? prices_[check] : 0; });
    if (unpaid > slack) set.ban(bit);
  }
  return true;
}

/// A free bit is left in, and so makes every check that it lies on free. Its own cost stays 0.
std::span<const int> LookAhead::ban_candidates(GrowingSet& set, std::span<const OpenCheck> open) {
  const std::size_t bans = set.bans();
  for (const OpenCheck& each : open) {
    for_each_unrolled(graph_.bits_of(each.check), [&](int bit) {
      if (set.reach(bit) < kFreeReach) set.ban(bit);
    });
  }
  const auto banned = set.banned_since(bans);
  std::ranges::copy(banned, candidates_.begin());
  return std::span(candidates_).first(banned.size());
}

std::span<const LookAhead::Lonely> LookAhead::find_lonely_checks(const GrowingSet& set,
                                                                 std::span<const int> candidates) {
  for (const int bit : candidates) {
    for_each_unrolled(graph_.checks_of(bit), [&](int check) { ++openers_[check]; });
  }
  std::size_t count = 0;
  for (const int bit : candidates) {
    for_each_unrolled(graph_.checks_of(bit), [&](int check) {
      // The test cannot be predicted, so each check is written, and counted only if it belongs.
      const int is_only = std::exchange(openers_[check], 0) == 1 ? 1 : 0;
      lonely_[count] = {check, bit};
      count += is_only & (set.would_open(check) ? 1 : 0);
    });
  }
  return std::span(lonely_).first(count);
}

/// Returns the bound. As in the plain one, each odd check that is left takes off the dearest price.
std::int64_t LookAhead::price_open_checks(const GrowingSet& set, std::span<const OpenCheck> open,
                                          int odd_checks) {
  optional_prices_.clear();
  for (const OpenCheck& each : open) {
    int least = kDearest;
    for_each_unrolled(graph_.bits_of(each.check), [&](int bit) {
      const int reach = set.reach(bit);
      const int share = reach > 1 ? costs_[bit] / reach : costs_[bit];
      least = std::min(least, reach <= 0 ? kDearest : reach < kFreeReach ? share : 0);
    });
    prices_[each.check] = least;
    if (each.may_stay_odd) optional_prices_.push_back(least);
  }
  int price_of_odd = kWholeBit;
  if (odd_checks > 0 && std::ssize(optional_prices_) >= odd_checks) {
    const auto last = optional_prices_.begin() + odd_checks - 1;
    std::ranges::nth_element(optional_prices_, last, std::greater{});
    price_of_odd = std::max(price_of_odd, *last);
  }
  std::int64_t total = -std::int64_t{price_of_odd} * odd_checks;
  for (const OpenCheck& each : open) {
    int& price = prices_[each.check];
    if (each.may_stay_odd) price = std::min(price, price_of_odd);
    total += price;
  }
  return total;
}

}  // namespace errorfloor

#include "enumeration/set_kind.hpp"

#include <algorithm>

namespace errorfloor {

unsigned trapping_kinds(const Graph& graph, std::span<const int> bits,
                        std::span<const int> meetings, bool has_unchecked_bit) {
  const auto is_odd = [&](int check) { return meetings[check] % 2 != 0; };
  const auto all_fit = [&](std::span<const int> some, SetKind kind) {
    return std::ranges::all_of(some, [&](int bit) {
      const auto checks = graph.checks_of(bit);
      return std::ranges::count_if(checks, is_odd) <=
             most_odd_checks(kind, static_cast<int>(checks.size()));
    });
  };
  const auto all_checks = [&](const auto& test) {
    return std::ranges::all_of(
        bits, [&](int bit) { return std::ranges::all_of(graph.checks_of(bit), test); });
  };
  const auto harms_no_bit = [&](int check) {
    return !is_odd(check) || all_fit(graph.bits_of(check), SetKind::absorbing);
  };

  unsigned kinds = 0;
  if (all_checks([&](int check) { return meetings[check] <= 2; })) {
    kinds |= digit_of(SetKind::elementary);
    if (all_fit(bits, SetKind::leafless)) kinds |= digit_of(SetKind::leafless);
  }
  if (all_fit(bits, SetKind::absorbing)) {
    kinds |= digit_of(SetKind::absorbing);
    if (!has_unchecked_bit && all_checks(harms_no_bit)) kinds |= digit_of(SetKind::fully_absorbing);
  }
  return kinds;
}

}  // namespace errorfloor

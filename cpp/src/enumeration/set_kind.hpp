#pragma once

#include <cstdint>
#include <span>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// A check is odd or even by the number of the set's bits that it meets.
enum class SetKind : std::uint8_t {
  /// Connected, and no check meets it more than twice.
  elementary,
  /// Elementary, and each of its bits has two even checks or more.
  leafless,
  /// Connected, and each of its bits has more even checks than odd ones.
  absorbing,
  /// Absorbing, and so has every other bit of the code.
  fully_absorbing,
  /// No check is odd. Its punctured bits weigh nothing, as do those of a stopping set.
  codeword,
  /// No check meets it exactly once.
  stopping,
};

constexpr bool is_trapping(SetKind kind) { return kind < SetKind::codeword; }
constexpr bool is_elementary(SetKind kind) { return kind <= SetKind::leafless; }

/// How many odd checks a bit of this degree may have in such a set. Below 0, it can be in none.
constexpr int most_odd_checks(SetKind kind, int degree) {
  if (kind == SetKind::elementary) return degree;
  if (kind == SetKind::leafless) return degree - 2;
  return is_trapping(kind) ? (degree + 1) / 2 - 1 : 0;
}

/// The kinds of trapping set that a connected set belongs to, with one binary digit for each.
/// `meetings` says for each check how many of the bits it meets.
unsigned trapping_kinds(const Graph& graph, std::span<const int> bits,
                        std::span<const int> meetings, bool has_unchecked_bit);

constexpr unsigned digit_of(SetKind kind) { return 1U << static_cast<unsigned>(kind); }

}  // namespace errorfloor

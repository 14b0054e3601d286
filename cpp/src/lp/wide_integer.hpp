#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace errorfloor {

/// An integer of any size, to which doubles are added without rounding.
class WideInteger {
 public:
  /// Adds the whole part of `value` × 2^shift. The value must be finite.
  void add(double value, int shift);

  /// The integer divided by 2^shift, to the precision of a double.
  [[nodiscard]] double scaled_down(int shift) const;
  /// -1, 0 or 1.
  [[nodiscard]] int sign() const;
  /// The number of binary digits in its magnitude, to within one.
  [[nodiscard]] int bit_length() const;

 private:
  void carry_from(std::size_t place);

  // In base 2^32, lowest first. Each lies between -2^31 and 2^31, and the last is not 0.
  std::vector<std::int64_t> digits_;
};

/// The sum of finite terms, rounded only at the end. Its sign is always right.
double exact_sum(std::span<const double> terms);

}  // namespace errorfloor

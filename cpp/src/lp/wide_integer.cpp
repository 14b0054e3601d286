#include "lp/wide_integer.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace errorfloor {
namespace {

constexpr int kDigitBits = 32;
constexpr std::int64_t kBase = std::int64_t{1} << kDigitBits;
// This many digits hold more than the 53 bits of a double, however small the first one is.
constexpr int kDigitsOfDouble = 3;
// Every double is a whole multiple of 2^-1074.
constexpr int kShiftToWhole = 1074;

}  // namespace

void WideInteger::add(double value, int shift) {
  int exponent = 0;
  const double mantissa = std::frexp(value, &exponent);
  exponent += shift;
  if (value == 0 || exponent <= 0) return;
  std::size_t place = (exponent - 1) / kDigitBits + 1;
  digits_.resize(std::max(digits_.size(), place));
  double rest = std::ldexp(mantissa, (exponent - 1) % kDigitBits + 1);
  while (place > 0 && rest != 0) {
    const double whole = std::trunc(rest);
    digits_[--place] += static_cast<std::int64_t>(whole);
    rest = (rest - whole) * kBase;
  }
  carry_from(place);
}

void WideInteger::carry_from(std::size_t place) {
  for (std::int64_t carry = 0; place < digits_.size() || carry != 0; ++place) {
    if (place == digits_.size()) digits_.push_back(0);
    const std::int64_t digit = digits_[place] + carry;
    carry = (digit + kBase / 2) >> kDigitBits;
    digits_[place] = digit - carry * kBase;
  }
  while (!digits_.empty() && digits_.back() == 0) digits_.pop_back();
}

double WideInteger::scaled_down(int shift) const {
  const int size = static_cast<int>(digits_.size());
  const int lowest = std::max(size - kDigitsOfDouble, 0);
  double value = 0;
  for (int place = size - 1; place >= lowest; --place) {
    value = value * kBase + static_cast<double>(digits_[place]);
  }
  return std::ldexp(value, lowest * kDigitBits - shift);
}

int WideInteger::sign() const {
  if (digits_.empty()) return 0;
  return digits_.back() > 0 ? 1 : -1;
}

int WideInteger::bit_length() const {
  if (digits_.empty()) return 0;
  const auto first = static_cast<std::uint64_t>(std::abs(digits_.back()));
  return static_cast<int>((digits_.size() - 1) * kDigitBits + std::bit_width(first));
}

double exact_sum(std::span<const double> terms) {
  WideInteger sum;
  for (const double term : terms) sum.add(term, kShiftToWhole);
  return sum.scaled_down(kShiftToWhole);
}

}  // namespace errorfloor

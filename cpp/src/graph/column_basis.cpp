#include "graph/column_basis.hpp"

#include <bit>
#include <utility>

namespace errorfloor {
namespace {

void flip_digit(std::size_t digit, std::vector<std::uint64_t>& words) {
  if (words.size() <= digit / 64) words.resize(digit / 64 + 1);
  words[digit / 64] ^= std::uint64_t{1} << (digit % 64);
}

std::size_t last_digit(const std::vector<std::uint64_t>& words) {
  return 64 * words.size() - 1 - std::countl_zero(words.back());
}

}  // namespace

std::optional<ColumnBasis::Sum> ColumnBasis::add(int bit) {
  Column column = reduce(graph_.checks_of(bit));
  if (column.rows.empty()) return std::move(column.sum);
  flip_digit(pivots_.size(), column.sum);
  pivots_.push_back(bit);
  const std::size_t row = last_digit(column.rows);
  ending_in_[row] = std::move(column);
  return std::nullopt;
}

std::optional<ColumnBasis::Sum> ColumnBasis::express(std::span<const int> checks) {
  Column column = reduce(checks);
  return column.rows.empty() ? std::optional(std::move(column.sum)) : std::nullopt;
}

std::vector<int> ColumnBasis::bits_of(const Sum& sum) const {
  std::vector<int> bits;
  for (std::size_t word = 0; word < sum.size(); ++word) {
    for (std::uint64_t ones = sum[word]; ones != 0; ones &= ones - 1) {
      bits.push_back(pivots_[64 * word + std::countr_zero(ones)]);
    }
  }
  return bits;
}

void ColumnBasis::add_to(const Sum& source, Sum& target) {
  const std::size_t words = source.size();
  if (target.size() < words) target.resize(words);
  for (std::size_t word = 0; word < words; ++word) target[word] ^= source[word];
}

ColumnBasis::Column ColumnBasis::reduce(std::span<const int> checks) {
  Column column;
  for (const int check : checks) {
    if (row_of_[check] < 0) {
      row_of_[check] = static_cast<int>(ending_in_.size());
      ending_in_.emplace_back();
    }
    flip_digit(row_of_[check], column.rows);
  }
  while (!column.rows.empty()) {
    const Column& other = ending_in_[last_digit(column.rows)];
    if (other.rows.empty()) break;
    add_to(other.rows, column.rows);
    add_to(other.sum, column.sum);
    while (!column.rows.empty() && column.rows.back() == 0) column.rows.pop_back();
  }
  return column;
}

}  // namespace errorfloor

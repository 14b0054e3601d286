#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// Gaussian elimination on the columns of the matrix, taken one at a time. Its time and memory
/// follow the columns that it is given, and not the whole code.
class ColumnBasis {
 public:
  /// A sum of the `pivots`' columns, with one binary digit for each. Missing words are zero.
  using Sum = std::vector<std::uint64_t>;

  /// The graph must outlive it.
  explicit ColumnBasis(const Graph& graph) : graph_(graph), row_of_(graph.checks(), -1) {}

  /// Returns the sum that equals the bit's column. If there is none, the bit becomes a pivot.
  std::optional<Sum> add(int bit);
  /// Returns the sum that has its ones in exactly these checks, if there is one.
  std::optional<Sum> express(std::span<const int> checks);

  [[nodiscard]] const std::vector<int>& pivots() const { return pivots_; }
  [[nodiscard]] std::vector<int> bits_of(const Sum& sum) const;

  static void add_to(const Sum& source, Sum& target);

 private:
  struct Column {
    /// Its last word is not zero.
    std::vector<std::uint64_t> rows;
    Sum sum;
  };

  /// Takes off the reduced columns until the last row is one that none of them ends in.
  Column reduce(std::span<const int> checks);

  const Graph& graph_;
  /// Rows are numbered as they are first met, so a column that meets a new check needs no work.
  std::vector<int> row_of_;
  /// For each row, the reduced column whose last one is there, or an empty one.
  std::vector<Column> ending_in_;
  std::vector<int> pivots_;
};

}  // namespace errorfloor

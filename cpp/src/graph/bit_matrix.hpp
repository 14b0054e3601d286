#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace errorfloor {

/// A dense matrix over GF(2), packed by rows.
class BitMatrix {
 public:
  BitMatrix(int rows, int columns) : stride_((columns + 63) / 64), words_(rows * stride_) {}

  [[nodiscard]] bool at(int row, int column) const {
    return ((words_[row * stride_ + column / 64] >> (column % 64)) & 1U) != 0;
  }
  void flip(int row, int column) {
    words_[row * stride_ + column / 64] ^= std::uint64_t{1} << (column % 64);
  }
  void add_row(int source, int target) {
    const std::size_t stride = stride_;  // A local, so that the loop vectorises.
    const std::uint64_t* from = words_.data() + source * stride;
    std::uint64_t* to = words_.data() + target * stride;
    for (std::size_t word = 0; word < stride; ++word) to[word] ^= from[word];
  }
  /// The first column from `column` on in which the row has a one, or -1.
  [[nodiscard]] int next_one(int row, int column = 0) const {
    std::uint64_t mask = ~std::uint64_t{0} << (column % 64);
    for (std::size_t word = column / 64; word < stride_; ++word, mask = ~std::uint64_t{0}) {
      if (const std::uint64_t ones = words_[row * stride_ + word] & mask; ones != 0) {
        return static_cast<int>(word * 64) + std::countr_zero(ones);
      }
    }
    return -1;
  }
  [[nodiscard]] std::vector<int> ones_of(int row) const {
    std::vector<int> ones;
    for (int one = next_one(row); one >= 0; one = next_one(row, one + 1)) ones.push_back(one);
    return ones;
  }

 private:
  std::size_t stride_;
  std::vector<std::uint64_t> words_;
};

}  // namespace errorfloor

#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>

namespace errorfloor::simd {

/// Zeroed rows of one number per lane, aligned so that a kernel can treat each row as a word.
template <class Number>
class LaneArrayOf {
 public:
  LaneArrayOf(std::size_t rows, int lanes)
      : lanes_(lanes),
        size_(rows * lanes),
        data_(static_cast<Number*>(::operator new(size_ * sizeof(Number), kAlignment))) {
    fill(0);
  }

  [[nodiscard]] Number* data() { return data_.get(); }
  [[nodiscard]] const Number* data() const { return data_.get(); }
  [[nodiscard]] Number& at(std::size_t row, int lane) { return data_.get()[row * lanes_ + lane]; }
  [[nodiscard]] Number at(std::size_t row, int lane) const {
    return data_.get()[row * lanes_ + lane];
  }
  void fill(Number value) { std::fill_n(data_.get(), size_, value); }

 private:
  static constexpr std::align_val_t kAlignment{64};
  struct Release {
    void operator()(Number* memory) const { ::operator delete(memory, kAlignment); }
  };

  std::size_t lanes_;
  std::size_t size_;
  std::unique_ptr<Number, Release> data_;
};

using LaneArray = LaneArrayOf<float>;

/// The length of a row that holds one lane's frame. It is an odd number of cache lines, so that the
/// lanes' frames do not compete for the same cache sets.
template <class Number>
int padded_frame(int bits) {
  constexpr int kPerLine = 64 / sizeof(Number);
  return ((bits + kPerLine - 1) / kPerLine | 1) * kPerLine;
}

}  // namespace errorfloor::simd

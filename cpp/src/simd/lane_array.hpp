#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>

namespace errorfloor::simd {

/// Zeroed rows of one float per lane, aligned so that a kernel can treat each row as a word.
class LaneArray {
 public:
  LaneArray(std::size_t rows, int lanes)
      : lanes_(lanes),
        size_(rows * lanes),
        data_(static_cast<float*>(::operator new(size_ * sizeof(float), kAlignment))) {
    fill(0);
  }

  [[nodiscard]] float* data() { return data_.get(); }
  [[nodiscard]] float& at(std::size_t row, int lane) { return data_.get()[row * lanes_ + lane]; }
  [[nodiscard]] float at(std::size_t row, int lane) const {
    return data_.get()[row * lanes_ + lane];
  }
  void fill(float value) { std::fill_n(data_.get(), size_, value); }

 private:
  static constexpr std::align_val_t kAlignment{64};
  struct Release {
    void operator()(float* memory) const { ::operator delete(memory, kAlignment); }
  };

  std::size_t lanes_;
  std::size_t size_;
  std::unique_ptr<float, Release> data_;
};

}  // namespace errorfloor::simd

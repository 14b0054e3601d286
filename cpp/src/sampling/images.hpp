#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "errorfloor/stop.hpp"

namespace errorfloor {

struct Images {
  /// One image after another, each in the order of the given bits.
  std::vector<int> bits;
  /// A hash that all of them share, if they are complete.
  std::uint64_t key = 0;
  bool is_complete = true;
};

/// Permutations that keep a code's graph, at least nearly, but perhaps not its puncturing.
class ImageFinder {
 public:
  /// The permutations lie one after another, and each bit has a kind, such as punctured. Throws
  /// std::invalid_argument.
  ImageFinder(std::vector<int> generators, std::vector<int> kinds);

  /// Lists the images of labelled bits in which every bit is of the same kind as before.
  [[nodiscard]] Images images_of(std::span<const int> bits, std::span<const int> labels,
                                 std::size_t most_images, const Stop& stop) const;

 private:
  std::vector<int> generators_;
  std::vector<int> kinds_;
  std::vector<std::uint64_t> hashes_;
};

}  // namespace errorfloor

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "enumeration/stabiliser_chain.hpp"

namespace errorfloor {

/// The images of a set of bits under a group.
struct SymmetryClass {
  /// The same image whichever of them was given, in ascending order.
  std::vector<int> bits;
  double images = 1;
};

/// A group of permutations of the bits, held as a chain of stabilisers. It never changes.
class BitGroup {
 public:
  /// Takes the natural logarithm of the group's order. Throws std::invalid_argument if the
  /// generators do not fit that, and GroupTooLarge.
  BitGroup(int bits, std::vector<Permutation> generators, double log_order, const Stop& stop);

  [[nodiscard]] const std::vector<Permutation>& generators() const { return generators_; }
  /// It does not list the images.
  [[nodiscard]] SymmetryClass class_of(std::span<const int> bits, const Stop& stop) const;

 private:
  /// One permutation from each coset of the next stabiliser in the chain.
  struct Cosets {
    std::size_t count = 0;
    /// For each bit, its image under each of them.
    std::vector<int> images;
    /// For each bit, a random number that it shares with its orbit under the next stabiliser.
    std::vector<std::uint64_t> labels;
  };

  std::vector<Permutation> generators_;
  std::vector<Cosets> chain_;
};

}  // namespace errorfloor

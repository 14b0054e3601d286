#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include "errorfloor/stop.hpp"

namespace errorfloor {

/// Where each bit goes.
using Permutation = std::vector<int>;

class GroupTooLarge : public std::length_error {
 public:
  GroupTooLarge() : std::length_error("the group of symmetries is too large for its tables") {}
};

/// One group of a chain. The next one is its subgroup that keeps `orbit[0]` in place.
struct Stabiliser {
  /// With those of the later groups, they generate this one.
  std::vector<Permutation> generators;
  /// Each bit comes after the one that its `step_back` takes it to.
  std::vector<int> orbit;
  /// For each bit, its index in `orbit`, or -1.
  std::vector<int> place;
  /// For each bit of the orbit but the first, a generator that takes it nearer to the first.
  std::vector<const int*> step_back;
};

/// The method of Schreier and Sims, with random elements. The chain is complete once its orbits
/// multiply to the group's order, whose natural logarithm is given.
///
/// Throws std::invalid_argument if the generators do not fit that order, and GroupTooLarge if
/// the orbits hold more than `most_bits` bits in all.
std::vector<Stabiliser> stabiliser_chain(std::span<const Permutation> generators, double log_order,
                                         std::size_t most_bits, const Stop& stop);

}  // namespace errorfloor

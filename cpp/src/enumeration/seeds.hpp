#pragma once

#include <span>
#include <vector>

#include "enumeration/stabiliser_chain.hpp"
#include "errorfloor/graph.hpp"

namespace errorfloor {

/// Where the search for sets starts: from one pair of neighbouring bits out of each symmetry class
/// of such pairs, and at last from single bits.
///
/// Once a seed is done, every set that holds any image of it is known. So the later seeds leave out
/// all those pairs, wherever in the graph they lie.
class Seeds {
 public:
  struct Seed {
    int bit;
    int partner;  // -1 for a single bit.
  };
  /// A bit that shares a check with another, and the number of the seed that stands for the pair.
  struct Neighbour {
    int bit;
    int seed;
  };

  /// Throws std::invalid_argument if a generator is no symmetry, or the checks are too large.
  Seeds(const Graph& graph, std::span<const Permutation> generators, const Stop& stop);
  /// Only the pairs of a bit with the others of one of its checks, which lead to the sets that use
  /// that edge. It lists no other neighbours, so it serves elementary sets and codewords alone.
  Seeds(const Graph& graph, int bit, int check, bool has_four_cycles);

  [[nodiscard]] int size() const { return static_cast<int>(seeds_.size()); }
  [[nodiscard]] Seed operator[](int index) const { return seeds_[index]; }
  /// In the order of their seeds.
  [[nodiscard]] std::span<const Neighbour> neighbours_of(int bit) const {
    return std::span(neighbours_).subspan(starts_[bit], starts_[bit + 1] - starts_[bit]);
  }
  /// Whether some other bit may share two checks with this one.
  [[nodiscard]] bool is_on_four_cycle(int bit) const { return is_on_four_cycle_[bit]; }

 private:
  void list_neighbours(const Graph& graph, const Stop& stop);
  /// Needs the neighbours in the order of their bits.
  int& seed_of(int bit, int partner);
  void add_pair(Seed pair, std::span<const Permutation> generators);

  std::vector<Seed> seeds_;
  std::vector<int> starts_;
  std::vector<Neighbour> neighbours_;
  std::vector<bool> is_on_four_cycle_;
};

}  // namespace errorfloor

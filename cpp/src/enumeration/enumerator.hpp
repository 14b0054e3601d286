#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "enumeration/bit_group.hpp"
#include "enumeration/seeds.hpp"
#include "enumeration/set_kind.hpp"

namespace errorfloor {

/// The sets to list: those up to a weight, and to a number of odd checks.
struct Layer {
  int weight = 0;
  int odd_checks = 0;
  /// For each number of odd checks, the least weight that earlier layers have not listed.
  std::vector<int> first_new_weights;
  /// For codewords and stopping sets, a weight that none of them is below.
  int least_weight = 0;
};

/// A node of the search tree: a seed's number, and then the branch taken at each depth. The search
/// visits the nodes in the order of these lists, so two of them mark off a part of the work.
using Position = std::vector<int>;

struct FoundSet {
  int weight = 0;
  int odd_checks = 0;
  double images = 1;
  /// As `trapping_kinds` gives them.
  unsigned kinds = 0;
};

/// By the bits that stand for each symmetry class.
using FoundSets = std::map<std::vector<int>, FoundSet>;

struct Findings {
  /// Other parts of the work may find the same ones.
  FoundSets sets;
  /// The first node that was not visited, and one that splits what is left, if any does.
  Position reached;
  Position middle;
  std::int64_t steps = 0;
};

/// Lists all sets of one kind, up to symmetry. It never changes, so threads may share it.
class Enumerator {
 public:
  /// No set will hold one of the `excluded` bits, which the group must keep among themselves.
  Enumerator(Graph graph, SetKind kind, BitGroup group, std::span<const int> excluded,
             const Stop& stop);
  /// Lists only the sets that grow from these seeds, and knows of no symmetry.
  Enumerator(Graph graph, SetKind kind, Seeds seeds, std::span<const int> excluded);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] SetKind kind() const { return kind_; }
  [[nodiscard]] const BitGroup& group() const { return group_; }
  [[nodiscard]] const Seeds& seeds() const { return seeds_; }
  [[nodiscard]] bool may_join(int bit) const { return may_join_[bit]; }

  /// Visits the nodes from `start` up to `end`, or until about `most_steps` steps are spent.
  [[nodiscard]] Findings search(const Layer& layer, const Position& start, const Position& end,
                                std::int64_t most_steps, const Stop& stop) const;

 private:
  Graph graph_;
  SetKind kind_;
  BitGroup group_;
  Seeds seeds_;
  std::vector<bool> may_join_;
};

}  // namespace errorfloor

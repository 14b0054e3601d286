#pragma once

#include <cstdint>
#include <vector>

#include "enumeration/enumerator.hpp"
#include "enumeration/growing_set.hpp"
#include "enumeration/look_ahead.hpp"
#include "enumeration/tree_walk.hpp"

namespace errorfloor {

/// One part of an exhaustive search. branching.cpp states the method.
class Branching {
 public:
  /// The enumerator and the layer must outlive it.
  Branching(const Enumerator& enumerator, const Layer& layer, TreeWalk walk);

  Findings run();

 private:
  /// What is left to spend at a node, whose open checks are `open_` from `first` on.
  struct Node {
    std::size_t first;
    int weight;
    int odd_checks;
  };
  /// The least weight that closing a node's open checks will take, in parts of a bit.
  struct Bound {
    std::int64_t total = 0;
    /// What each check that may still stay odd has taken off the total.
    int price_of_odd = 0;
    int most_reach = 0;
  };

  void grow_seed(Seeds::Seed seed);
  void visit(Node node);
  void settle(Node node);
  [[nodiscard]] bool is_worth_looking_ahead(const Node& node) const;
  bool survey(Node& node);
  Bound bound(const Node& node);
  void choose_and_branch(const Node& node, const Bound& bound);
  void list_joiners(int check, int least_reach);
  bool is_hopeful(int bit, const Node& node, const Bound& bound);
  void list_extensions(const Node& node);
  void branch(const Node& node, std::size_t first_joiner, bool none_may_join);
  Node join(int bit, const Node& node);
  void report(const Node& node);
  [[nodiscard]] int weight_of(int bit) const;

  const Enumerator& enumerator_;
  const Graph& graph_;
  const Layer& layer_;
  TreeWalk walk_;
  GrowingSet set_;
  LookAhead look_ahead_;
  int seed_ = 0;
  bool has_free_bits_;
  bool has_unchecked_bit_ = false;
  /// For each bit, how many more of its checks may stay odd.
  std::vector<int> odd_allowance_;
  /// For each open check, its part in the latest bound.
  std::vector<int> prices_;
  // These three are stacks, with a stretch for each node on the path.
  std::vector<OpenCheck> open_;
  std::vector<int> joiners_;
  std::vector<int> spent_allowances_;
  Findings findings_;
};

}  // namespace errorfloor

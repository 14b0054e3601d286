#pragma once

#include <span>
#include <vector>

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// A set of bits that no check meets exactly once: what peeling leaves of an erasure pattern.
/// The support of every pseudo-codeword is one.
class StoppingSet {
 public:
  /// The largest stopping set among the bits marked in `allowed`.
  StoppingSet(Graph graph, std::vector<bool> allowed);
  /// The largest of the whole code. Every pseudo-codeword is zero outside it.
  static StoppingSet largest(const Graph& graph);
  /// The largest within the support of a vector, or if that is empty, the largest of all.
  static StoppingSet within_support(const Graph& graph, std::span<const double> vector);

  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const std::vector<bool>& members() const { return members_; }
  /// How many of the check's bits belong to the set.
  [[nodiscard]] int degree(int check) const { return degrees_[check]; }
  [[nodiscard]] std::vector<double> indicator() const;

  /// Drops the given bits in turn, each unless nothing would be left after peeling.
  void shrink(std::span<const int> order);

  /// For each bit the number of its class, from 0, or -1 outside the set. A check that meets the
  /// set twice joins its two bits, which are then equal in every pseudo-codeword on the set.
  [[nodiscard]] std::vector<int> equality_classes() const;

 private:
  void toggle(int bit);
  /// Removes the pending bits and all that they expose; gives up on reaching an essential one.
  bool peel(std::vector<int> pending, const std::vector<bool>& essential,
            std::vector<int>& removed);

  Graph graph_;
  std::vector<bool> members_;
  std::vector<int> degrees_;
  std::vector<int> member_xors_;  // Names the one member of a check of degree 1.
  int size_ = 0;
};

}  // namespace errorfloor

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "errorfloor/export.h"
#include "errorfloor/stop.hpp"

namespace errorfloor {

/// The Tanner graph of a binary code. Immutable, cheap to copy and safe to share among threads.
class Graph {
 public:
  /// `checks[a]` lists the bits of check a, counted from 0. Throws std::invalid_argument.
  ERRORFLOOR_API Graph(int bits, const std::vector<std::vector<int>>& checks,
                       const std::vector<int>& punctured = {});

  /// The same from compressed rows: check a holds `indices[starts[a] .. starts[a + 1])`.
  ERRORFLOOR_API static Graph from_rows(int bits, std::span<const int> starts,
                                        std::span<const int> indices,
                                        std::span<const int> punctured = {});

  /// Shift s puts row r's one of its block in column r + s; -1 stands for a block of zeros.
  ERRORFLOOR_API static Graph quasi_cyclic(const std::vector<std::vector<int>>& shifts, int lifting,
                                           const std::vector<int>& punctured = {});

  /// The same graph, as what shortening or rate matching left of a quasi-cyclic code. A bit's place
  /// is its column in that code, whose blocks have this size. The search then counts the cyclic
  /// shifts of a set of bits as one family. Throws std::invalid_argument.
  [[nodiscard]] ERRORFLOOR_API Graph cut_from_circulants(int size, std::vector<int> places) const;

  [[nodiscard]] int bits() const { return data_->bits; }
  [[nodiscard]] int checks() const { return static_cast<int>(data_->rows.starts.size()) - 1; }
  [[nodiscard]] int edges() const { return static_cast<int>(data_->rows.indices.size()); }
  /// In ascending order, as is `checks_of`.
  [[nodiscard]] std::span<const int> bits_of(int check) const { return data_->rows.of(check); }
  [[nodiscard]] std::span<const int> checks_of(int bit) const { return data_->columns.of(bit); }
  [[nodiscard]] bool is_punctured(int bit) const { return data_->punctured[bit]; }
  /// The bits that are sent over the channel, and the others. Both are in ascending order.
  [[nodiscard]] std::span<const int> transmitted_bits() const { return data_->transmitted_bits; }
  [[nodiscard]] std::span<const int> punctured_bits() const { return data_->punctured_bits; }
  /// What `cut_from_circulants` was given, or else 0 and nothing.
  [[nodiscard]] int circulant_size() const { return data_->circulant_size; }
  [[nodiscard]] std::span<const int> places() const { return data_->places; }

  /// Whether every entry is 0 or 1 and every check is satisfied.
  [[nodiscard]] ERRORFLOOR_API bool is_codeword(std::span<const double> word) const;
  /// The rank of the parity-check matrix over GF(2), computed anew on each call.
  [[nodiscard]] ERRORFLOOR_API int rank(const Stop& stop = {}) const;

 private:
  struct Lists {
    std::vector<int> starts;
    std::vector<int> indices;
    [[nodiscard]] std::span<const int> of(int node) const {
      return {indices.data() + starts[node], indices.data() + starts[node + 1]};
    }
  };
  struct Data {
    int bits = 0;
    Lists rows;
    Lists columns;
    std::vector<bool> punctured;
    std::vector<int> transmitted_bits;
    std::vector<int> punctured_bits;
    int circulant_size = 0;
    std::vector<int> places;
  };

  Graph(int bits, Lists rows, std::span<const int> punctured, int /*compressed*/);
  static Lists compress(const std::vector<std::vector<int>>& checks);
  static Lists transpose(const Lists& rows, int bits);

  std::shared_ptr<const Data> data_;
};

}  // namespace errorfloor

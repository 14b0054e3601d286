#include "errorfloor/graph.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <string>

namespace errorfloor {
namespace {

void require_bit(int bit, int bits, const std::string& owner) {
  if (bit < 0 || bit >= bits) {
    throw std::invalid_argument(owner + " names bit " + std::to_string(bit) +
                                ", but the bits are 0 to " + std::to_string(bits - 1));
  }
}

void sort_check(std::span<int> row, int check, int bits) {
  if (row.empty()) return;
  std::ranges::sort(row);
  const std::string owner = "check " + std::to_string(check);
  require_bit(row.front(), bits, owner);
  require_bit(row.back(), bits, owner);
  if (const auto twice = std::ranges::adjacent_find(row); twice != row.end()) {
    throw std::invalid_argument(owner + " names bit " + std::to_string(*twice) + " twice");
  }
}

}  // namespace

Graph::Graph(int bits, const std::vector<std::vector<int>>& checks,
             const std::vector<int>& punctured)
    : Graph(bits, compress(checks), punctured, 0) {}

Graph::Graph(int bits, Lists rows, std::span<const int> punctured, int /*compressed*/) {
  if (bits < 1) {
    throw std::invalid_argument("a code needs at least one bit, not " + std::to_string(bits));
  }
  for (int check = 0; check + 1 < std::ssize(rows.starts); ++check) {
    const int start = rows.starts[check];
    sort_check(std::span(rows.indices).subspan(start, rows.starts[check + 1] - start), check, bits);
  }
  auto data = std::make_shared<Data>();
  data->bits = bits;
  data->columns = transpose(rows, bits);
  data->rows = std::move(rows);
  data->punctured.assign(bits, false);
  for (const int bit : punctured) {
    require_bit(bit, bits, "the puncturing");
    data->punctured[bit] = true;
  }
  for (int bit = 0; bit < bits; ++bit) {
    (data->punctured[bit] ? data->punctured_bits : data->transmitted_bits).push_back(bit);
  }
  data_ = std::move(data);
}

Graph Graph::from_rows(int bits, std::span<const int> starts, std::span<const int> indices,
                       std::span<const int> punctured) {
  if (starts.empty() || starts.front() != 0 || starts.back() != std::ssize(indices) ||
      !std::ranges::is_sorted(starts)) {
    throw std::invalid_argument("row starts must rise from 0 to the number of indices");
  }
  Lists rows{.starts = {starts.begin(), starts.end()}, .indices = {indices.begin(), indices.end()}};
  return {bits, std::move(rows), punctured, 0};
}

Graph Graph::quasi_cyclic(const std::vector<std::vector<int>>& shifts, int lifting,
                          const std::vector<int>& punctured) {
  const std::int64_t blocks = shifts.empty() ? 0 : std::ssize(shifts.front());
  if (lifting < 1 || blocks * std::ssize(shifts) > std::numeric_limits<int>::max() / lifting) {
    throw std::invalid_argument("the lifting size " + std::to_string(lifting) + " is out of range");
  }
  std::vector<std::vector<int>> checks;
  for (const auto& block_row : shifts) {
    if (std::ssize(block_row) != blocks ||
        std::ranges::any_of(block_row, [&](int shift) { return shift < -1 || shift >= lifting; })) {
      throw std::invalid_argument("shifts must form a rectangle of -1 to the lifting size less 1");
    }
    for (std::int64_t row = 0; row < lifting; ++row) {
      auto& check = checks.emplace_back();
      for (int block = 0; block < blocks; ++block) {
        if (block_row[block] < 0) continue;
        check.push_back(block * lifting + static_cast<int>((row + block_row[block]) % lifting));
      }
    }
  }
  return {static_cast<int>(blocks) * lifting, checks, punctured};
}

Graph Graph::cut_from_circulants(int size, std::vector<int> places) const {
  if (size < 1 || std::ssize(places) != bits() || std::ranges::min(places) < 0) {
    throw std::invalid_argument("expected a positive block size, and a place for each bit");
  }
  auto data = std::make_shared<Data>(*data_);
  data->circulant_size = size;
  data->places = std::move(places);
  Graph graph = *this;
  graph.data_ = std::move(data);
  return graph;
}

Graph::Lists Graph::compress(const std::vector<std::vector<int>>& checks) {
  Lists rows{.starts = {0}, .indices = {}};
  for (const auto& check : checks) {
    rows.indices.insert(rows.indices.end(), check.begin(), check.end());
    rows.starts.push_back(static_cast<int>(rows.indices.size()));
  }
  return rows;
}

Graph::Lists Graph::transpose(const Lists& rows, int bits) {
  Lists columns{.starts = std::vector<int>(bits + 1),
                .indices = std::vector<int>(rows.indices.size())};
  for (const int bit : rows.indices) ++columns.starts[bit + 1];
  std::partial_sum(columns.starts.begin(), columns.starts.end(), columns.starts.begin());
  std::vector<int> next = columns.starts;
  for (int check = 0; check + 1 < std::ssize(rows.starts); ++check) {
    for (const int bit : rows.of(check)) columns.indices[next[bit]++] = check;
  }
  return columns;
}

bool Graph::is_codeword(std::span<const double> word) const {
  if (std::ssize(word) != bits()) return false;
  if (std::ranges::any_of(word, [](double entry) { return entry != 0 && entry != 1; })) {
    return false;
  }
  for (int check = 0; check < checks(); ++check) {
    double ones = 0;
    for (const int bit : bits_of(check)) ones += word[bit];
    if (static_cast<int>(ones) % 2 != 0) return false;
  }
  return true;
}

}  // namespace errorfloor

#include "graph/random_codewords.hpp"

#include <ranges>
#include <utility>

namespace errorfloor {

RandomCodewords::RandomCodewords(Graph graph, const Stop& stop)
    : graph_(std::move(graph)), triangle_(triangulate(graph_, stop)) {
  const int deferred = static_cast<int>(triangle_.deferred_checks.size());
  BitMatrix effects = effects_on_deferred_checks(graph_, triangle_, stop);
  // Gaussian elimination, which records each row as a sum of the `chosen` bits' rows.
  std::vector<int> chosen;
  std::vector<int> leader_of(deferred, -1);
  BitMatrix sums(deferred + 1, deferred);
  for (int bit = 0; bit < graph_.bits() && std::ssize(chosen) < deferred; ++bit) {
    stop.throw_if_requested();
    const int row = static_cast<int>(chosen.size());
    sums.add_row(row, row);
    sums.flip(row, row);
    int lead = effects.next_one(bit);
    for (; lead >= 0 && leader_of[lead] >= 0; lead = effects.next_one(bit, lead)) {
      effects.add_row(chosen[leader_of[lead]], bit);
      sums.add_row(leader_of[lead], row);
    }
    if (lead < 0) continue;
    leader_of[lead] = row;
    chosen.push_back(bit);
  }
  for (int check = 0; check < deferred; ++check) {
    const int row = leader_of[check];
    if (row < 0) continue;  // The check is a sum of others.
    Remedy remedy{
        .check = check, .bits = sums.ones_of(row), .changes = effects.ones_of(chosen[row])};
    for (int& bit : remedy.bits) bit = chosen[bit];
    remedies_.push_back(std::move(remedy));
  }
}

std::vector<std::uint64_t> RandomCodewords::draw(Random& random) const {
  // Mending a random word is linear and leaves codewords as they are, so it favours none.
  std::vector<std::uint64_t> words(graph_.bits());
  for (std::uint64_t& word : words) word = random.bits();
  settle_pivots(words);
  if (remedies_.empty()) return words;
  std::vector<std::uint64_t> is_odd;
  is_odd.reserve(triangle_.deferred_checks.size());
  for (const int check : triangle_.deferred_checks) is_odd.push_back(parity(check, words));
  for (const Remedy& remedy : remedies_) {
    const std::uint64_t needs_it = is_odd[remedy.check];
    for (const int bit : remedy.bits) words[bit] ^= needs_it;
    for (const int check : remedy.changes) is_odd[check] ^= needs_it;
  }
  settle_pivots(words);
  return words;
}

std::uint64_t RandomCodewords::parity(int check, const std::vector<std::uint64_t>& words) const {
  std::uint64_t sum = 0;
  for (const int bit : graph_.bits_of(check)) sum ^= words[bit];
  return sum;
}

void RandomCodewords::settle_pivots(std::vector<std::uint64_t>& words) const {
  for (const auto& pivot : std::views::reverse(triangle_.pivots)) {
    words[pivot.bit] ^= parity(pivot.check, words);
  }
}

}  // namespace errorfloor

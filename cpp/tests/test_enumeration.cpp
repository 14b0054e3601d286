#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "enumeration/enumerator.hpp"
#include "enumeration/low_words.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

namespace {

/// The Tanner code under its cyclic shifts.
Enumerator tanner_enumerator(SetKind kind) {
  Permutation shift(155);
  for (int bit = 0; bit < 155; ++bit) shift[bit] = bit / 31 * 31 + (bit + 1) % 31;
  return {tanner(), kind, BitGroup(155, {shift}, std::log(31), {}), {}, {}};
}

}  // namespace

TEST(a_search_in_many_short_parts_finds_the_published_sets) {
  const Enumerator enumerator = tanner_enumerator(SetKind::leafless);
  const Layer layer{.weight = 8, .odd_checks = 3, .first_new_weights = {0, 0, 0, 0}};
  std::vector<std::pair<Position, Position>> waiting{{{0}, {enumerator.seeds().size()}}};
  FoundSets sets;
  while (!waiting.empty()) {
    const auto [start, end] = waiting.back();
    waiting.pop_back();
    Findings found = enumerator.search(layer, start, end, 50, {});
    sets.merge(found.sets);
    if (found.reached < found.middle && found.middle < end) {
      waiting.emplace_back(found.middle, end);
      waiting.emplace_back(found.reached, found.middle);
    } else if (found.reached < end) {
      waiting.emplace_back(found.reached, end);
    }
  }
  std::map<int, double> counts;
  for (const auto& [bits, found] : sets) counts[found.weight] += found.images;
  CHECK(counts == std::map<int, double>{{5, 155}, {7, 930}, {8, 465}});
}

TEST(the_random_search_returns_codewords) {
  const Enumerator enumerator = tanner_enumerator(SetKind::codeword);
  const FoundSets words = find_low_words(enumerator, 1, 0, {});
  CHECK(!words.empty());
  for (const auto& [bits, found] : words) {
    std::vector<double> word(155);
    for (const int bit : bits) word[bit] = 1;
    CHECK(enumerator.graph().is_codeword(word) && found.weight == std::ssize(bits));
  }
}

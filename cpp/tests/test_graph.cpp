#include <algorithm>
#include <vector>

#include "graph/stopping_set.hpp"
#include "random/random.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

TEST(bad_graphs_are_refused) {
  CHECK(throws<std::invalid_argument>([] { Graph(0, {}); }));
  CHECK(throws<std::invalid_argument>([] { Graph(3, {{0, 3}}); }));
  CHECK(throws<std::invalid_argument>([] { Graph(3, {{1, 0, 1}}); }));
  CHECK(throws<std::invalid_argument>([] { Graph(3, {{0, 1}}, {-1}); }));
  CHECK(throws<std::invalid_argument>([] { Graph::quasi_cyclic({{0, 5}}, 5); }));
  CHECK(throws<std::invalid_argument>([] { Graph::quasi_cyclic({{0, 1}, {0}}, 5); }));
}

TEST(each_bit_is_either_transmitted_or_punctured) {
  const Graph graph(5, {{0, 1, 2, 3, 4}}, {3, 1, 3});
  CHECK(std::ranges::equal(graph.transmitted_bits(), std::vector{0, 2, 4}));
  CHECK(std::ranges::equal(graph.punctured_bits(), std::vector{1, 3}));
}

TEST(the_rank_fits_the_number_of_codewords) {
  constexpr int kBits = 8;
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed, 0);
    std::vector<std::vector<int>> checks(1 + seed % 10);
    for (auto& check : checks) {
      for (int bit = 0; bit < kBits; ++bit) {
        if (random.uniform() < 0.4) check.push_back(bit);
      }
    }
    const Graph graph(kBits, checks);
    int codewords = 0;
    std::vector<double> word(kBits);
    for (int pattern = 0; pattern < 1 << kBits; ++pattern) {
      for (int bit = 0; bit < kBits; ++bit) word[bit] = (pattern >> bit) & 1;
      codewords += graph.is_codeword(word) ? 1 : 0;
    }
    CHECK(codewords == 1 << (kBits - graph.rank()));
  }
  CHECK(tanner().rank() == 91);
}

TEST(a_shrunk_stopping_set_is_minimal) {
  const Graph graph = hamming();
  StoppingSet set = StoppingSet::largest(graph);
  set.shrink(std::vector{0, 1, 2, 3, 4, 5, 6});
  CHECK(!set.empty());
  for (int bit = 0; bit < graph.bits(); ++bit) {
    std::vector<bool> fewer = set.members();
    fewer[bit] = false;
    CHECK(StoppingSet(graph, fewer).empty() == set.members()[bit]);
  }
}

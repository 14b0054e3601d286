#include <vector>

#include "design/edge_harm.hpp"
#include "design/short_cycles.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

TEST(the_edges_of_the_tanner_code_share_its_cycles_and_its_smallest_sets) {
  const Graph graph = tanner();
  const std::vector<Edge> edges{{.check = 0, .bit = graph.bits_of(0)[0]}};
  CHECK(shortest_cycle_through(graph, edges, 100, {}, {}) == 8);
  CHECK(shortest_cycle_through(graph, edges, 6, {}, {}) == 6);
  // Each of the 155 (5, 3) sets uses 12 of the 465 edges, which are all alike.
  const std::vector<double> prices(6, 1.0);
  CHECK(near(EdgeHarm(graph, edges, 1, {}, false).sum(5, 3, prices, 1'000'000, {}), 4));
}

TEST(an_edge_that_the_graph_lacks_is_refused) {
  const std::vector<Edge> edges{{.check = 3, .bit = 0}};
  CHECK(throws<std::invalid_argument>([&] { EdgeHarm(hamming(), edges, 1, {}, true); }));
}

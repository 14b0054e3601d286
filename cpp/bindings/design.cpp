#include "conversions.hpp"
#include "design/edge_harm.hpp"
#include "design/short_cycles.hpp"
#include "module.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

std::vector<Edge> edges_of(const Input<int>& checks, const Input<int>& bits) {
  if (checks.size() != bits.size()) throw py::value_error("an edge needs a check and a bit");
  std::vector<Edge> edges(checks.size());
  std::ranges::transform(view(checks), view(bits), edges.begin(),
                         [](int check, int bit) { return Edge{.check = check, .bit = bit}; });
  return edges;
}

}  // namespace

void bind_design(py::module_& module) {
  module.def("shortest_cycle_through",
             [](const Graph& graph, const Input<int>& checks, const Input<int>& bits, int limit,
                const Input<int>& excluded) {
               const std::vector<Edge> edges = edges_of(checks, bits);
               return interruptible([&](const Stop& stop) {
                 return shortest_cycle_through(graph, edges, limit, view(excluded), stop);
               });
             });

  py::class_<EdgeHarm>(module, "EdgeHarm")
      .def(py::init([](const Graph& graph, const Input<int>& checks, const Input<int>& bits,
                       int roots, const Input<int>& excluded, bool has_four_cycles) {
        const std::vector<Edge> edges = edges_of(checks, bits);
        return interruptible([&](const Stop& /*stop*/) {
          return EdgeHarm(graph, edges, roots, view(excluded), has_four_cycles);
        });
      }))
      .def("sum", [](const EdgeHarm& harm, int size, int odd_checks, const Input<double>& prices,
                     std::int64_t most_steps) {
        return interruptible([&](const Stop& stop) {
          return harm.sum(size, odd_checks, view(prices), most_steps, stop);
        });
      });
}

}  // namespace errorfloor::bindings

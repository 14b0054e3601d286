#include "errorfloor/graph.hpp"

#include "conversions.hpp"
#include "module.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {

void bind_graph(py::module_& module) {
  py::class_<Graph>(module, "Graph")
      .def(py::init([](int bits, const Input<int>& starts, const Input<int>& indices,
                       const Input<int>& punctured) {
             return Graph::from_rows(bits, view(starts), view(indices), view(punctured));
           }),
           py::arg("bits"), py::arg("starts"), py::arg("indices"), py::arg("punctured"))
      .def("cut_from_circulants",
           [](const Graph& graph, int size, const Input<int>& places) {
             return graph.cut_from_circulants(size, to_vector(places));
           })
      .def("rank",
           [](const Graph& graph) {
             return interruptible([&](const Stop& stop) { return graph.rank(stop); });
           })
      .def("is_codeword", [](const Graph& graph, const Input<double>& word) {
        return graph.is_codeword(view(word));
      });
}

}  // namespace errorfloor::bindings

#pragma once

#include <pybind11/pybind11.h>

namespace errorfloor::bindings {

namespace py = pybind11;

void bind_stopping(py::module_& module);
void bind_graph(py::module_& module);
void bind_lp(py::module_& module);
void bind_vectors(py::module_& module);
void bind_results(py::module_& module);
void bind_search(py::module_& module);
void bind_iterative(py::module_& module);
void bind_iterative_search(py::module_& module);
void bind_simulation(py::module_& module);
void bind_enumeration(py::module_& module);
void bind_sampling(py::module_& module);
void bind_design(py::module_& module);

}  // namespace errorfloor::bindings

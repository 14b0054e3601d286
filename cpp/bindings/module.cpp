#include "module.hpp"

#include <pybind11/stl.h>

#include "errorfloor/simd.hpp"
#include "errorfloor/solver_error.hpp"
#include "simd/kernels.hpp"

PYBIND11_MODULE(_core, module) {
  using namespace errorfloor::bindings;
  py::register_exception<errorfloor::SolverError>(module, "SolverError", PyExc_RuntimeError);
  module.def("available_simd", errorfloor::available_simd);
  module.def("active_simd", errorfloor::active_simd);
  module.def("active_lanes", [] { return errorfloor::simd::active_kernels().lanes; });
  bind_stopping(module);
  bind_graph(module);
  bind_lp(module);
  bind_vectors(module);
  bind_results(module);
  bind_search(module);
  bind_iterative(module);
  bind_iterative_search(module);
  bind_simulation(module);
  bind_enumeration(module);
  bind_sampling(module);
  bind_design(module);
}

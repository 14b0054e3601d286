#include "conversions.hpp"
#include "errorfloor/lp_decoder.hpp"
#include "lp/distance_lp.hpp"
#include "module.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {

void bind_lp(py::module_& module) {
  py::enum_<Improvement>(module, "Improvement")
      .value("none", Improvement::none)
      .value("facet_guessing", Improvement::facet_guessing)
      .value("redundant_checks", Improvement::redundant_checks)
      .value("loop_erasure", Improvement::loop_erasure)
      .value("branch_and_cut", Improvement::branch_and_cut);

  py::class_<LpDecoder>(module, "LpDecoder")
      .def(py::init([](const Graph& graph, Improvement improvement, int effort) {
        return LpDecoder(graph, {.improvement = improvement, .effort = effort});
      }))
      .def("decode",
           [](LpDecoder& decoder, const Input<double>& llr) {
             const LpResult result =
                 interruptible([&](const Stop& stop) { return decoder.decode(view(llr), stop); });
             return py::make_tuple(to_array(result.x), result.is_codeword, result.objective,
                                   result.ml_certificate);
           })
      .def("decode_batch",
           [](LpDecoder& decoder, const Input<double>& llrs) {
             LpResults results = interruptible(
                 [&](const Stop& stop) { return decoder.decode_batch(view(llrs), stop); });
             return py::make_tuple(to_array(std::move(results.x)), to_array(results.is_codeword),
                                   to_array(results.objective), to_array(results.ml_certificate));
           })
      .def("fails", [](LpDecoder& decoder, const Input<double>& llrs) {
        return to_array(
            interruptible([&](const Stop& stop) { return decoder.fails(view(llrs), stop); }));
      });

  py::class_<DistanceLp>(module, "DistanceLp")
      .def(py::init<const Graph&>())
      .def(
          "largest_share",
          [](DistanceLp& lp, const std::vector<int>& bits) {
            return interruptible([&](const Stop& stop) { return lp.largest_share(bits, stop); });
          },
          py::arg("bits"))
      .def(
          "least_size_on_parity_facet",
          [](DistanceLp& lp, int check, const std::vector<int>& subset) {
            return interruptible([&](const Stop& stop) {
              return lp.least_size_on_parity_facet(check, subset, stop);
            });
          },
          py::arg("check"), py::arg("subset"))
      .def(
          "least_size_on_box_facet",
          [](DistanceLp& lp, int bit) {
            return interruptible(
                [&](const Stop& stop) { return lp.least_size_on_box_facet(bit, stop); });
          },
          py::arg("bit"));
}

}  // namespace errorfloor::bindings

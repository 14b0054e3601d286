#include "conversions.hpp"
#include "errorfloor/iterative_decoder.hpp"
#include "module.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

void bind_decoder(py::module_& module) {
  py::class_<IterativeDecoder>(module, "IterativeDecoder")
      .def(py::init([](const Graph& graph, bool sum_product, bool layered, int iterations,
                       bool early_stop, double scale, double offset, double clip, double step) {
        return IterativeDecoder(graph,
                                {.rule = sum_product ? CheckRule::sum_product : CheckRule::min_sum,
                                 .schedule = layered ? Schedule::layered : Schedule::flooding,
                                 .iterations = iterations,
                                 .early_stop = early_stop,
                                 .scale = scale,
                                 .offset = offset,
                                 .clip = clip,
                                 .step = step});
      }))
      .def("decode",
           [](const IterativeDecoder& decoder, const Input<double>& llrs) {
             const IterativeResults results =
                 interruptible([&](const Stop& stop) { return decoder.decode(view(llrs), stop); });
             return py::make_tuple(to_array(results.posteriors), to_array(results.is_codeword),
                                   to_array(results.iterations));
           })
      .def("fails", [](const IterativeDecoder& decoder, const Input<double>& llrs) {
        return to_array(
            interruptible([&](const Stop& stop) { return decoder.fails(view(llrs), stop); }));
      });
}

}  // namespace

void bind_iterative(py::module_& module) { bind_decoder(module); }

}  // namespace errorfloor::bindings

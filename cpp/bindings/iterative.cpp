#include "conversions.hpp"
#include "errorfloor/iterative_decoder.hpp"
#include "graph/frames.hpp"
#include "iterative/margins.hpp"
#include "module.hpp"
#include "simd/flush_denormals.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

py::tuple margins_of(const IterativeDecoder& decoder, const Input<double>& llrs) {
  std::vector<double> values;
  std::vector<double> gradients;
  interruptible([&](const Stop& stop) {
    const std::size_t bits = decoder.graph().bits();
    const std::size_t frames = count_frames(decoder.graph(), view(llrs));
    const simd::FlushDenormals flush;
    Margins margins(decoder);
    while (values.size() < frames) {
      const std::size_t count = std::min<std::size_t>(frames - values.size(), margins.lanes());
      for (const Margin& margin :
           margins.of(view(llrs).subspan(gradients.size(), count * bits), stop)) {
        values.push_back(margin.value);
        gradients.insert(gradients.end(), margin.gradient.begin(), margin.gradient.end());
      }
    }
  });
  return py::make_tuple(to_array(values), to_array(gradients));
}

}  // namespace

void bind_iterative(py::module_& module) {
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
      .def("counting_errors_in",
           [](const IterativeDecoder& decoder, const Input<int>& bits) {
             return decoder.counting_errors_in(to_vector(bits));
           })
      .def("margins", margins_of)
      .def("fails", [](const IterativeDecoder& decoder, const Input<double>& llrs) {
        return to_array(
            interruptible([&](const Stop& stop) { return decoder.fails(view(llrs), stop); }));
      });
}

}  // namespace errorfloor::bindings

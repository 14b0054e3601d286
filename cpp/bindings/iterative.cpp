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
  py::enum_<CheckRule>(module, "CheckRule")
      .value("min_sum", CheckRule::min_sum)
      .value("sum_product", CheckRule::sum_product)
      .value("sum_product_0_1", CheckRule::sum_product_0_1);

  const IterativeOptions plain;
  py::class_<IterativeDecoder>(module, "IterativeDecoder")
      .def(py::init([](const Graph& graph, CheckRule rule, bool layered, int iterations,
                       bool early_stop, const Input<int>& layer_order, double scale, double offset,
                       double clip, double step, double channel_clip, double posterior_clip) {
             return IterativeDecoder(graph,
                                     {.rule = rule,
                                      .schedule = layered ? Schedule::layered : Schedule::flooding,
                                      .iterations = iterations,
                                      .early_stop = early_stop,
                                      .scale = scale,
                                      .offset = offset,
                                      .clip = clip,
                                      .step = step,
                                      .channel_clip = channel_clip,
                                      .posterior_clip = posterior_clip,
                                      .layer_order = to_vector(layer_order)});
           }),
           py::arg("graph"), py::arg("rule"), py::arg("layered"), py::arg("iterations"),
           py::arg("early_stop"), py::arg("layer_order"), py::kw_only(),
           py::arg("scale") = plain.scale, py::arg("offset") = plain.offset,
           py::arg("clip") = plain.clip, py::arg("step") = plain.step,
           py::arg("channel_clip") = plain.channel_clip,
           py::arg("posterior_clip") = plain.posterior_clip)
      .def_property_readonly("lane_bits", &IterativeDecoder::lane_bits)
      .def("decode",
           [](const IterativeDecoder& decoder, const Input<double>& llrs) {
             IterativeResults results =
                 interruptible([&](const Stop& stop) { return decoder.decode(view(llrs), stop); });
             return py::make_tuple(to_array(std::move(results.posteriors)),
                                   to_array(results.is_codeword), to_array(results.iterations));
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

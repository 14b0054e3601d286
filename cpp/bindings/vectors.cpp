#include <stdexcept>
#include <string>

#include "conversions.hpp"
#include "descent/into_cone.hpp"
#include "errorfloor/channel.hpp"
#include "errorfloor/pseudo_codeword.hpp"
#include "graph/signature.hpp"
#include "module.hpp"

namespace errorfloor::bindings {
namespace {

template <class Entry>
std::vector<Entry> one_per_bit(const Graph& graph, const Input<Entry>& entries) {
  if (entries.size() != graph.bits()) throw std::invalid_argument("expected one entry per bit");
  return to_vector(entries);
}

}  // namespace

void bind_vectors(py::module_& module) {
  module.def("pseudo_weight",
             [](const Graph& graph, const std::string& channel, const Input<double>& vector) {
               return pseudo_weight(graph, channel_named(channel), view(vector));
             });
  module.def("instanton",
             [](const Graph& graph, const std::string& channel, const Input<double>& vector) {
               return to_array(instanton(graph, channel_named(channel), view(vector)));
             });
  module.def("noise_to_llr",
             [](const Graph& graph, const std::string& channel, const Input<double>& noise) {
               return to_array(noise_to_llr(graph, channel_named(channel), view(noise)));
             });
  module.def("signature", [](const Graph& graph, const Input<std::uint64_t>& labels) {
    return signature(graph, one_per_bit(graph, labels));
  });
  module.def("family_signature", [](const Graph& graph, const Input<std::uint64_t>& marks) {
    return family_signature(graph, one_per_bit(graph, marks));
  });
  module.def("move_into_cone_as_in_version_1", [](const Graph& graph, const Input<double>& vector) {
    return to_array(move_into_cone_as_in_version_1(graph, one_per_bit(graph, vector)));
  });
  module.def("cone_certificate", [](const Graph& graph, const Input<double>& vector) {
    return to_array(cone_certificate(graph, view(vector)));
  });
}

}  // namespace errorfloor::bindings

#include <utility>

#include "conversions.hpp"
#include "module.hpp"
#include "search/candidate.hpp"

namespace errorfloor::bindings {
namespace {

/// What a run file holds of a candidate; the rest is derived from it.
PseudoCodeword stored(std::int64_t trial, double weight, const Input<int>& bits,
                      const Input<double>& values, std::vector<double> history, bool is_cooled,
                      bool awaits_vertex) {
  return {.trial = trial,
          .weight = weight,
          .bits = to_vector(bits),
          .values = to_vector(values),
          .history = std::move(history),
          .is_cooled = is_cooled,
          .awaits_vertex = awaits_vertex};
}

/// Pickles of release 0.1 end before the entries that were added later.
template <class Value>
Value optional_entry(const py::tuple& state, std::size_t index) {
  return index < state.size() ? state[index].cast<Value>() : Value();
}

}  // namespace

void bind_results(py::module_& module) {
  py::class_<PseudoCodeword>(module, "Found")
      .def(py::init(&stored), py::arg("trial"), py::arg("weight"), py::arg("bits"),
           py::arg("values"), py::arg("history"), py::arg("is_cooled") = false,
           py::arg("awaits_vertex") = false)
      .def_readonly("trial", &PseudoCodeword::trial)
      .def_readonly("weight", &PseudoCodeword::weight)
      .def_readonly("bits", &PseudoCodeword::bits)
      .def_readonly("values", &PseudoCodeword::values)
      .def_readonly("history", &PseudoCodeword::history)
      .def_readonly("is_cooled", &PseudoCodeword::is_cooled)
      .def_readonly("awaits_vertex", &PseudoCodeword::awaits_vertex)
      .def(py::pickle(
          [](const PseudoCodeword& found) {
            return py::make_tuple(found.trial, found.weight, to_array(found.bits),
                                  to_array(found.values), found.history, found.is_cooled,
                                  found.awaits_vertex);
          },
          [](const py::tuple& state) {
            return stored(state[0].cast<std::int64_t>(), state[1].cast<double>(),
                          state[2].cast<Input<int>>(), state[3].cast<Input<double>>(),
                          state[4].cast<std::vector<double>>(), optional_entry<bool>(state, 5),
                          optional_entry<bool>(state, 6));
          }));

  py::class_<Candidate>(module, "Candidate")
      .def_static("of_noise", &Candidate::of_noise)
      .def_static("of_hashes", &Candidate::of_hashes)
      .def("resembles", &Candidate::resembles)
      .def_readonly("found", &Candidate::found)
      .def_readonly("score", &Candidate::score)
      .def_readonly("signature", &Candidate::signature)
      .def(py::pickle(
          [](const Candidate& candidate) {
            return py::make_tuple(candidate.found, candidate.score, candidate.signature,
                                  to_array(candidate.profile), candidate.family,
                                  candidate.best_score_then);
          },
          [](const py::tuple& state) {
            Candidate candidate;
            candidate.found = state[0].cast<PseudoCodeword>();
            candidate.score = state[1].cast<double>();
            candidate.signature = state[2].cast<std::uint64_t>();
            candidate.profile = to_vector(state[3].cast<Input<float>>());
            candidate.family = optional_entry<std::uint64_t>(state, 4);
            candidate.best_score_then = optional_entry<double>(state, 5);
            return candidate;
          }));
}

}  // namespace errorfloor::bindings

#include "errorfloor/search.hpp"

#include <string>

#include "conversions.hpp"
#include "module.hpp"
#include "search/paper_search.hpp"
#include "search/shortlist.hpp"
#include "search/trials.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

/// What a run file holds of a candidate; the rest is derived from it.
PseudoCodeword stored(std::int64_t trial, double weight, const Input<int>& bits,
                      const Input<double>& values, std::vector<double> history) {
  return {.trial = trial,
          .weight = weight,
          .bits = to_vector(bits),
          .values = to_vector(values),
          .history = std::move(history)};
}

void bind_results(py::module_& module) {
  py::class_<PseudoCodeword>(module, "Found")
      .def(py::init(&stored))
      .def_readonly("trial", &PseudoCodeword::trial)
      .def_readonly("weight", &PseudoCodeword::weight)
      .def_readonly("bits", &PseudoCodeword::bits)
      .def_readonly("values", &PseudoCodeword::values)
      .def_readonly("history", &PseudoCodeword::history)
      .def(py::pickle(
          [](const PseudoCodeword& found) {
            return py::make_tuple(found.trial, found.weight, to_array(found.bits),
                                  to_array(found.values), found.history);
          },
          [](const py::tuple& state) {
            return stored(state[0].cast<std::int64_t>(), state[1].cast<double>(),
                          state[2].cast<Input<int>>(), state[3].cast<Input<double>>(),
                          state[4].cast<std::vector<double>>());
          }));

  py::class_<Candidate>(module, "Candidate")
      .def_static("of_noise", &Candidate::of_noise)
      .def("resembles", &Candidate::resembles)
      .def_readonly("found", &Candidate::found)
      .def_readonly("score", &Candidate::score)
      .def_readonly("signature", &Candidate::signature)
      .def(py::pickle(
          [](const Candidate& candidate) {
            return py::make_tuple(candidate.found, candidate.score, candidate.signature,
                                  to_array(candidate.profile));
          },
          [](const py::tuple& state) {
            Candidate candidate;
            candidate.found = state[0].cast<PseudoCodeword>();
            candidate.score = state[1].cast<double>();
            candidate.signature = state[2].cast<std::uint64_t>();
            candidate.profile = to_vector(state[3].cast<Input<float>>());
            return candidate;
          }));
}

void bind_work(py::module_& module) {
  py::class_<Trials>(module, "Trials")
      .def(py::init(
          [](const Graph& graph, const std::string& channel, bool fast, std::uint64_t seed) {
            return Trials(graph, channel_named(channel), fast ? Method::fast : Method::lp, seed);
          }))
      .def("pilot_weight",
           [](const Trials& trials) {
             return interruptible([&](const Stop& stop) { return trials.pilot_weight(stop); });
           })
      .def("run",
           [](const Trials& trials, std::int64_t first, int count, double pilot, double cutoff) {
             Batch batch = interruptible(
                 [&](const Stop& stop) { return trials.run(first, count, pilot, cutoff, stop); });
             return py::make_tuple(to_array(batch.weights), to_array(batch.steps),
                                   std::move(batch.candidates));
           })
      .def("finish",
           [](const Trials& trials, const Candidate& candidate) {
             return interruptible([&](const Stop& stop) { return trials.finish(candidate, stop); });
           })
      .def("prove", &Trials::prove, py::call_guard<py::gil_scoped_release>())
      .def("candidate", [](const Trials& trials, const PseudoCodeword& found, double score) {
        return Candidate(trials.channel(), found, score);
      });

  py::class_<Shortlist>(module, "Shortlist")
      .def(py::init<int>())
      .def("offer", &Shortlist::offer)
      .def("cutoff", &Shortlist::cutoff)
      .def("kin_cutoffs", &Shortlist::kin_cutoffs)
      .def("add_end_point", &Shortlist::add_end_point)
      .def("to_finish", &Shortlist::to_finish)
      .def("promising", &Shortlist::promising)
      .def("best", &Shortlist::best)
      .def("end_points", &Shortlist::end_points);
}

}  // namespace

void bind_search(py::module_& module) {
  bind_results(module);
  bind_work(module);
  module.def("require_searchable", require_searchable);
  module.def("refine",
             [](const Graph& graph, const std::string& channel, const Input<double>& noise) {
               return interruptible([&](const Stop& stop) {
                 return refine(graph, view(noise), channel_named(channel), stop);
               });
             });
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
  module.def("cone_certificate", [](const Graph& graph, const Input<double>& vector) {
    return to_array(cone_certificate(graph, view(vector)));
  });
}

}  // namespace errorfloor::bindings

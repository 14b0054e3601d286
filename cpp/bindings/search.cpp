#include "errorfloor/search.hpp"

#include <stdexcept>
#include <string>
#include <utility>

#include "conversions.hpp"
#include "graph/signature.hpp"
#include "module.hpp"
#include "search/into_cone.hpp"
#include "search/paper_search.hpp"
#include "search/shortlist.hpp"
#include "search/trials.hpp"
#include "stopping.hpp"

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

template <class Entry>
std::vector<Entry> one_per_bit(const Graph& graph, const Input<Entry>& entries) {
  if (entries.size() != graph.bits()) throw std::invalid_argument("expected one entry per bit");
  return to_vector(entries);
}

void bind_work(py::module_& module) {
  py::class_<Cutoffs>(module, "Cutoffs")
      .def(py::init([](double overall) { return Cutoffs{.overall = overall, .by_kin = {}}; }))
      .def_readonly("overall", &Cutoffs::overall)
      .def(py::pickle(
          [](const Cutoffs& cutoffs) { return py::make_tuple(cutoffs.overall, cutoffs.by_kin); },
          [](const py::tuple& state) {
            return Cutoffs{.overall = state[0].cast<double>(),
                           .by_kin = state[1].cast<decltype(Cutoffs::by_kin)>()};
          }));

  py::class_<Trials>(module, "Trials")
      .def(py::init(
          [](const Graph& graph, const std::string& channel, bool fast, std::uint64_t seed) {
            return Trials(graph, channel_named(channel), fast ? Method::fast : Method::lp, seed);
          }))
      .def("pilot",
           [](const Trials& trials) {
             const Pilot pilot =
                 interruptible([&](const Stop& stop) { return trials.pilot(stop); });
             return std::pair(pilot.weight, pilot.depth);
           })
      .def("run",
           [](const Trials& trials, std::int64_t first, int count, std::pair<double, int> pilot,
              const Cutoffs& cutoffs) {
             Batch batch = interruptible([&](const Stop& stop) {
               return trials.run(first, count, {.weight = pilot.first, .depth = pilot.second},
                                 cutoffs, stop);
             });
             return py::make_tuple(to_array(batch.weights), to_array(batch.steps),
                                   std::move(batch.candidates));
           })
      .def("group_size",
           [](const Trials& trials, const Candidate& candidate) {
             return trials.finishing().group_size(candidate);
           })
      .def("finish",
           [](const Trials& trials, const std::vector<Candidate>& group) {
             return interruptible(
                 [&](const Stop& stop) { return trials.finishing().step(group, stop); });
           })
      .def("stopgaps",
           [](const Trials& trials, const std::vector<PseudoCodeword>& candidates) {
             return interruptible(
                 [&](const Stop& stop) { return trials.finishing().stopgaps(candidates, stop); });
           })
      .def("candidate", [](const Trials& trials, const PseudoCodeword& found, double score) {
        return Candidate(trials.channel(), found, score);
      });

  py::class_<Shortlist>(module, "Shortlist")
      .def(py::init<int>())
      .def("offer", &Shortlist::offer)
      // A copy, which the shortlist's further changes do not reach on a worker.
      .def("cutoffs", [](const Shortlist& shortlist) { return shortlist.cutoffs(); })
      .def("add_result", &Shortlist::add_result)
      .def("to_finish", &Shortlist::to_finish)
      .def("promising", &Shortlist::promising)
      .def("results", &Shortlist::results)
      .def("unfinished_leaders", &Shortlist::unfinished_leaders);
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
  module.def("is_long", &is_long);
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

#include "errorfloor/search.hpp"

#include <string>
#include <utility>

#include "conversions.hpp"
#include "module.hpp"
#include "search/searchable.hpp"
#include "search/shortlist.hpp"
#include "search/trials.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

void bind_trials_and_shortlist(py::module_& module) {
  py::class_<Cutoffs>(module, "Cutoffs")
      .def(py::init([](double overall) { return Cutoffs{.overall = overall, .by_signature = {}}; }))
      .def_readonly("overall", &Cutoffs::overall)
      .def(py::pickle(
          [](const Cutoffs& cutoffs) {
            return py::make_tuple(cutoffs.overall, cutoffs.by_signature);
          },
          [](const py::tuple& state) {
            return Cutoffs{.overall = state[0].cast<double>(),
                           .by_signature = state[1].cast<decltype(Cutoffs::by_signature)>()};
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
      .def("fallbacks",
           [](const Trials& trials, const std::vector<PseudoCodeword>& candidates) {
             return interruptible(
                 [&](const Stop& stop) { return trials.finishing().fallbacks(candidates, stop); });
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
  bind_trials_and_shortlist(module);
  module.def("require_searchable", require_searchable);
  module.def("refine",
             [](const Graph& graph, const std::string& channel, const Input<double>& noise) {
               return interruptible([&](const Stop& stop) {
                 return refine(graph, view(noise), channel_named(channel), stop);
               });
             });
  module.def("is_long", &is_long);
  module.def("search", [](const Graph& graph, const std::string& channel, bool fast,
                          std::int64_t trials, std::uint64_t seed, int keep, int threads) {
    SearchResult result = interruptible([&](const Stop& stop) {
      return search(graph, {.trials = trials,
                            .seed = seed,
                            .method = fast ? Method::fast : Method::lp,
                            .channel = channel_named(channel),
                            .keep = keep,
                            .threads = threads,
                            .progress = [&](const SearchProgress&) { return !stop.requested(); }});
    });
    if (result.cancelled) throw Stopped();
    return py::make_tuple(to_array(result.weights), std::move(result.lowest));
  });
}

}  // namespace errorfloor::bindings

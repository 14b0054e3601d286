#include <optional>
#include <stdexcept>
#include <utility>

#include "conversions.hpp"
#include "graph/frames.hpp"
#include "iterative/amoeba.hpp"
#include "iterative/evolution.hpp"
#include "iterative/gradient_search.hpp"
#include "module.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

/// A decoder of the core or a Python function, from which each call makes a probe of its own.
struct ProbeSettings {
  Graph graph;
  double clean_llr;
  bool fragile;
  std::optional<IterativeDecoder> decoder;
  py::object function;

  [[nodiscard]] Noise noise(const Input<double>& entries) const {
    require_one_frame(graph, view(entries));
    return to_vector(entries);
  }

  template <class Work>
  auto probing(const Work& work) const {
    return interruptible([&](const Stop& stop) {
      const FailureTest ask_python = [&](std::span<const double> llrs) {
        stop.throw_if_requested();
        const py::gil_scoped_acquire acquire;
        auto failed = to_vector(function(py::array_t<double>(std::ssize(llrs), llrs.data()))
                                    .cast<Input<std::uint8_t>>());
        if (failed.size() * graph.bits() != llrs.size()) {
          throw std::invalid_argument("the decoder must give one verdict per frame");
        }
        return failed;
      };
      Probe probe(graph, clean_llr, fragile, decoder ? failure_test(*decoder, stop) : ask_python);
      return work(probe);
    });
  }
};

py::list walk_ends(const ProbeSettings& settings, const IterativeDecoder& guide,
                   std::vector<Walk> walks, int steps) {
  for (const Walk& walk : walks) require_one_frame(guide.graph(), walk.best);
  const Stop stop = current_stop();
  settings.probing([&](Probe& probe) { walk_down(guide, probe, walks, steps, stop); });
  py::list ends;
  for (const Walk& walk : walks) ends.append(to_array(walk.best));
  return ends;
}

}  // namespace

void bind_iterative_search(py::module_& module) {
  py::class_<Random>(module, "Random").def(py::init<std::uint64_t, std::uint64_t>());
  py::class_<Cooling>(module, "Cooling").def(py::init<double, double>());
  py::class_<Walk>(module, "Walk")
      .def(py::init(
          [](const Input<double>& start, Random random, Cooling shrinkage, Cooling jitter) {
            return Walk{to_vector(start), random, shrinkage, jitter};
          }));

  py::class_<ProbeSettings>(module, "Probe")
      .def(py::init<Graph, double, bool, std::optional<IterativeDecoder>, py::object>())
      .def("walk_down", walk_ends)
      .def("random_failure",
           [](const ProbeSettings& settings, Random random) {
             return to_array(
                 settings.probing([&](Probe& probe) { return probe.random_failure(random); }));
           })
      .def("shortest_failure",
           [](const ProbeSettings& settings, const Input<double>& guess, double tolerance) {
             const auto failure = settings.probing([&](Probe& probe) {
               return probe.shortest_failure(settings.noise(guess), tolerance);
             });
             return failure ? std::optional(to_array(*failure)) : std::nullopt;
           })
      .def("firmed",
           [](const ProbeSettings& settings, const Input<double>& noise) {
             return to_array(settings.probing(
                 [&](Probe& probe) { return probe.firmed(settings.noise(noise)); }));
           })
      .def("evolve",
           [](const ProbeSettings& settings, const Input<double>& start, Random random,
              Cooling spread, int generations) {
             return to_array(settings.probing([&](Probe& probe) {
               return evolve(probe, settings.noise(start), random, spread, generations);
             }));
           })
      .def("amoeba",
           [](const ProbeSettings& settings, const Input<double>& start, double size, int rays) {
             return to_array(settings.probing(
                 [&](Probe& probe) { return amoeba(probe, settings.noise(start), size, rays); }));
           });
}

}  // namespace errorfloor::bindings

#include "conversions.hpp"
#include "enumeration/enumerator.hpp"
#include "enumeration/low_words.hpp"
#include "module.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

py::list rows_of(const FoundSets& sets) {
  py::list rows;
  for (const auto& [bits, found] : sets) {
    const py::int_ images{py::float_(found.images)};
    rows.append(py::make_tuple(found.weight, found.odd_checks, images, found.kinds, bits));
  }
  return rows;
}

}  // namespace

void bind_enumeration(py::module_& module) {
  py::enum_<SetKind>(module, "SetKind")
      .value("elementary", SetKind::elementary)
      .value("leafless", SetKind::leafless)
      .value("absorbing", SetKind::absorbing)
      .value("fully_absorbing", SetKind::fully_absorbing)
      .value("codeword", SetKind::codeword)
      .value("stopping", SetKind::stopping);
  py::register_exception<GroupTooLarge>(module, "GroupTooLarge");

  py::class_<Enumerator>(module, "Enumerator")
      .def(py::init([](const Graph& graph, SetKind kind, const std::vector<Permutation>& generators,
                       double log_order, const std::vector<int>& excluded) {
        return interruptible([&](const Stop& stop) {
          return Enumerator(graph, kind, BitGroup(graph.bits(), generators, log_order, stop),
                            excluded, stop);
        });
      }))
      .def("seeds", [](const Enumerator& enumerator) { return enumerator.seeds().size(); })
      .def("search",
           [](const Enumerator& enumerator, int weight, int odd_checks,
              std::vector<int> first_new_weights, int least_weight, const Position& start,
              const Position& end, std::int64_t most_steps) {
             const Layer layer{weight, odd_checks, std::move(first_new_weights), least_weight};
             const Findings found = interruptible([&](const Stop& stop) {
               return enumerator.search(layer, start, end, most_steps, stop);
             });
             return py::make_tuple(rows_of(found.sets), found.reached, found.middle, found.steps);
           })
      .def("find_low_words",
           [](const Enumerator& enumerator, std::uint64_t seed, std::int64_t round) {
             return rows_of(interruptible(
                 [&](const Stop& stop) { return find_low_words(enumerator, seed, round, stop); }));
           });
}

}  // namespace errorfloor::bindings

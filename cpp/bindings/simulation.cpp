#include "errorfloor/simulation.hpp"

#include "conversions.hpp"
#include "graph/random_codewords.hpp"
#include "module.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

py::tuple errors_of(const Simulation& simulation, std::int64_t first, std::int64_t frames) {
  const ErrorCount count =
      interruptible([&](const Stop& stop) { return simulation.count_errors(first, frames, stop); });
  std::vector<std::int64_t> rows;
  for (const FrameError& error : count.errors) {
    rows.insert(rows.end(), {error.frame, error.wrong_bits, error.harms_information ? 1 : 0,
                             error.wrong_information_bits});
  }
  return py::make_tuple(to_array(rows).reshape({std::ssize(count.errors), py::ssize_t{4}}),
                        count.iterations, count.unproved);
}

py::array draw_codewords(const RandomCodewords& codewords, std::uint64_t seed, py::ssize_t count) {
  const py::ssize_t bits = codewords.bits();
  std::vector<std::uint8_t> rows(count * bits);
  interruptible([&](const Stop& /*stop*/) {
    Random random(seed, 0);
    std::vector<std::uint64_t> words;
    for (py::ssize_t row = 0; row < count; ++row) {
      const py::ssize_t digit = row % RandomCodewords::kAtOnce;
      if (digit == 0) words = codewords.draw(random);
      for (py::ssize_t bit = 0; bit < bits; ++bit)
        rows[row * bits + bit] = (words[bit] >> digit) & 1;
    }
  });
  return to_array(std::move(rows)).reshape({count, bits});
}

}  // namespace

void bind_simulation(py::module_& module) {
  py::class_<SimulationOptions>(module, "SimulationOptions")
      .def(py::init([](const std::string& channel, double noise, std::uint64_t seed,
                       bool random_ties, const Input<int>& information_bits) {
        return SimulationOptions{.channel = channel_named(channel),
                                 .noise = noise,
                                 .seed = seed,
                                 .ties = random_ties ? Ties::random : Ties::error,
                                 .information_bits = to_vector(information_bits)};
      }));

  py::class_<Simulation>(module, "Simulation")
      .def_static("of_iterative",
                  [](const IterativeDecoder& decoder, const SimulationOptions& options) {
                    return interruptible(
                        [&](const Stop& stop) { return Simulation(decoder, options, stop); });
                  })
      .def_static("of_lp",
                  [](const Graph& graph, Improvement improvement, int effort,
                     const SimulationOptions& options) {
                    const LpOptions decoder{.improvement = improvement, .effort = effort};
                    return interruptible([&](const Stop& stop) {
                      return Simulation(graph, decoder, options, stop);
                    });
                  })
      .def("count_errors", errors_of)
      .def("llrs", [](const Simulation& simulation, std::int64_t first, std::int64_t frames) {
        return to_array(
            interruptible([&](const Stop& /*stop*/) { return simulation.llrs(first, frames); }));
      });

  py::class_<RandomCodewords>(module, "RandomCodewords")
      .def(py::init([](const Graph& graph) {
        return interruptible([&](const Stop& stop) { return RandomCodewords(graph, stop); });
      }))
      .def("draw", draw_codewords);
}

}  // namespace errorfloor::bindings

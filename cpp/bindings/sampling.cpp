#include <limits>

#include "conversions.hpp"
#include "module.hpp"
#include "sampling/images.hpp"
#include "sampling/importance.hpp"
#include "sampling/sequential.hpp"
#include "stopping.hpp"

namespace errorfloor::bindings {
namespace {

/// Makes the verdicts of one call from its seed. Threads may share it.
struct FailureTest {
  std::function<Verdicts(std::uint64_t seed, const Stop& stop)> open;
};

FailureTest test_in_lanes(const IterativeDecoder& decoder, const SimulationOptions& options) {
  const auto experiment = interruptible(
      [&](const Stop& stop) { return std::make_shared<Experiment>(decoder, options, stop); });
  return {[=](std::uint64_t seed, const Stop& stop) {
    return verdicts_in_lanes(decoder, *experiment, seed, stop);
  }};
}

/// The function takes frames, one per row, and a seed for any random choice of its own.
FailureTest test_by_function(const py::function& fails, py::ssize_t bits) {
  return {[fails, bits](std::uint64_t seed, const Stop& stop) -> Verdicts {
    return [&fails, &stop, bits, random = Random(seed, 0)](std::span<const float> frames) mutable {
      stop.throw_if_requested();
      const py::gil_scoped_acquire acquire;
      const py::ssize_t count = std::ssize(frames) / bits;
      const Input<std::uint8_t> failed(
          fails(py::array_t<float>({count, bits}, frames.data()), random.bits()));
      if (failed.size() != count) throw py::value_error("fails must give one verdict per frame");
      return to_vector(failed);
    };
  }};
}

/// Runs `work(verdicts, random, stop)` without the GIL.
template <class Work>
auto with_verdicts(const FailureTest& test, std::uint64_t seed, const Work& work) {
  return interruptible([&](const Stop& stop) {
    Random random(seed, 0);
    return work(test.open(random.bits(), stop), random, stop);
  });
}

py::array as_frames(std::vector<float>&& llrs, const Mixture& mixture) {
  const py::ssize_t bits = mixture.bits();
  const py::ssize_t count = std::ssize(llrs) / bits;
  return to_array(std::move(llrs)).reshape({count, bits});
}

using BackgroundRow = std::tuple<double, float, float>;
using GuideRow = std::tuple<double, Input<float>, Input<int>, bool>;

Mixture mixture_of(const LlrChannel& channel, int bits, const std::vector<BackgroundRow>& broad,
                   std::pair<float, float> of_guides, const std::vector<GuideRow>& narrow) {
  std::vector<Background> backgrounds(broad.size());
  std::ranges::transform(broad, backgrounds.begin(), [](const BackgroundRow& row) {
    return std::make_from_tuple<Background>(row);
  });
  std::vector<Guide> guides(narrow.size());
  std::ranges::transform(narrow, guides.begin(), [](const GuideRow& row) {
    return Guide{std::get<0>(row), to_vector(std::get<1>(row)), to_vector(std::get<2>(row)),
                 std::get<3>(row)};
  });
  return {channel,
          bits,
          std::move(backgrounds),
          {.amplitude = of_guides.first, .chance = of_guides.second},
          std::move(guides)};
}

py::tuple weights_of(const Mixture& mixture, const Input<float>& frames, std::uint64_t seed) {
  std::vector<double> log_weights;
  std::vector<py::ssize_t> components;
  std::vector<py::ssize_t> images;
  interruptible([&](const Stop& stop) {
    Random random(seed, 0);
    for (const Density& density : mixture.densities(view(frames), Stage{}, random, stop)) {
      log_weights.push_back(-density.log_ratio);
      const Source source = density.draw_source(random);
      components.push_back(source.component);
      images.push_back(source.image);
    }
  });
  return py::make_tuple(to_array(log_weights), to_array(components), to_array(images));
}

/// Returns the failing frames, and an upper bound on the log of each one's weight.
py::tuple failures_of(const Mixture& mixture, const FailureTest& test, std::int64_t frames,
                      std::uint64_t seed) {
  std::vector<double> bounds;
  std::vector<float> llrs =
      with_verdicts(test, seed, [&](const auto& verdicts, Random& random, auto& /*stop*/) {
        Failures failures =
            draw_failures(mixture, verdicts, frames, std::numeric_limits<int>::max(), random);
        const std::span<const float> all = failures.frames;
        for (const Source source : failures.sources) {
          const auto frame = all.subspan(bounds.size() * mixture.bits(), mixture.bits());
          bounds.push_back(-mixture.log_term(source, frame));
        }
        return std::move(failures.frames);
      });
  return py::make_tuple(as_frames(std::move(llrs), mixture), to_array(bounds));
}

py::array counts_of(const Mixture& mixture, const FailureTest& test, int frames_each,
                    std::uint64_t seed) {
  return to_array(
      with_verdicts(test, seed, [&](const auto& verdicts, Random& random, auto& /*stop*/) {
        return failures_by_component(mixture, verdicts, frames_each, random);
      }));
}

py::tuple sequential_run_of(const Mixture& mixture, const FailureTest& test, int population,
                            int levels, int moves, std::uint64_t seed) {
  SequentialRun run =
      with_verdicts(test, seed, [&](const auto& verdicts, Random& random, auto& stop) {
        return run_sequential(mixture, verdicts, {population, levels, moves}, random, stop);
      });
  return py::make_tuple(run.log_rate, as_frames(std::move(run.frames), mixture));
}

py::tuple images_of(const ImageFinder& finder, const Input<int>& bits, const Input<int>& labels,
                    std::size_t most_images) {
  Images images = finder.images_of(view(bits), view(labels), most_images, current_stop());
  const py::ssize_t count = std::ssize(images.bits) / bits.size();
  return py::make_tuple(to_array(std::move(images.bits)).reshape({count, bits.size()}), images.key,
                        images.is_complete);
}

}  // namespace

void bind_sampling(py::module_& module) {
  py::class_<LlrChannel>(module, "LlrChannel")
      .def(py::init([](const std::string& channel, double noise) {
        return LlrChannel(channel_named(channel), noise);
      }))
      .def_property_readonly("clean", &LlrChannel::clean)
      .def("log_normaliser", &LlrChannel::log_normaliser)
      .def("divergence", [](const LlrChannel& channel, const Input<double>& amplitudes) {
        double sum = 0;
        for (const double amplitude : view(amplitudes)) sum += channel.divergence(amplitude);
        return sum;
      });

  py::class_<FailureTest>(module, "FailureTest")
      .def_static("in_lanes", test_in_lanes)
      .def_static("by_function", test_by_function);

  py::class_<Mixture>(module, "Mixture")
      .def(py::init(&mixture_of))
      .def("weigh", weights_of)
      .def("draw_failures", failures_of)
      .def("failures_by_component", counts_of)
      .def("run_sequential", sequential_run_of);

  py::class_<ImageFinder>(module, "ImageFinder")
      .def(py::init([](const Input<int>& generators, const Input<int>& kinds) {
        return ImageFinder(to_vector(generators), to_vector(kinds));
      }))
      .def("images_of", images_of);

  module.def("fewest_wrong_bits", [](const IterativeDecoder& decoder, const Input<float>& frames) {
    return interruptible(
        [&](const Stop& stop) { return fewest_wrong_bits(decoder, view(frames), stop); });
  });
}

}  // namespace errorfloor::bindings

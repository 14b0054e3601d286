#include "stopping.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <memory>
#include <vector>

#include "module.hpp"

namespace errorfloor::bindings {
namespace {

using Clock = std::chrono::steady_clock;
// Looking for Ctrl-C takes the GIL, so it is done only often enough to feel immediate.
constexpr std::chrono::milliseconds kSignalInterval(50);
constexpr double kNever = 1e8;  // Seconds; more would overflow the clock.

/// A deadline and a flag, which apply to all core calls of the threads that have entered it.
class StopScope {
 public:
  explicit StopScope(double seconds)
      : deadline_(Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                     std::chrono::duration<double>(std::min(seconds, kNever)))) {}

  void request() { requested_ = true; }
  [[nodiscard]] bool fired() const { return requested_ || Clock::now() >= deadline_; }

 private:
  Clock::time_point deadline_;
  std::atomic<bool> requested_ = false;
};

thread_local std::vector<std::shared_ptr<StopScope>> entered_scopes;

bool scope_fired() {
  return std::ranges::any_of(entered_scopes, [](const auto& scope) { return scope->fired(); });
}

}  // namespace

Stop current_stop() {
  return Stop([next_look = Clock::now() + kSignalInterval]() mutable {
    if (Clock::now() >= next_look) {
      const py::gil_scoped_acquire acquire;
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      next_look = Clock::now() + kSignalInterval;
    }
    return scope_fired();
  });
}

void bind_stopping(py::module_& module) {
  py::register_exception<Stopped>(module, "Stopped");
  py::class_<StopScope, std::shared_ptr<StopScope>>(module, "StopScope")
      .def(py::init<double>(), py::arg("seconds"))
      .def("request", &StopScope::request)
      .def("__enter__",
           [](std::shared_ptr<StopScope> self) { entered_scopes.push_back(std::move(self)); })
      .def("__exit__",
           [](const StopScope& /*self*/, const py::args& /*error*/) { entered_scopes.pop_back(); });
  module.def("check_stop", [] {
    if (scope_fired()) throw Stopped();
  });
}

}  // namespace errorfloor::bindings

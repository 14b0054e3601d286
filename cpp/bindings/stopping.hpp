#pragma once

#include <pybind11/pybind11.h>

#include "errorfloor/stop.hpp"

namespace errorfloor::bindings {

/// Fires on Ctrl-C, and when the StopScope that this thread is in does. Needs the GIL to be made.
Stop current_stop();

/// Runs `work(stop)` without the GIL. Raises KeyboardInterrupt or Stopped if the stop fires.
template <class Work>
auto interruptible(const Work& work) {
  const Stop stop = current_stop();
  const pybind11::gil_scoped_release release;
  return work(stop);
}

}  // namespace errorfloor::bindings

#pragma once

#include <functional>
#include <stdexcept>
#include <utility>

#include "errorfloor/export.h"

namespace errorfloor {

/// Thrown out of a long call whose `Stop` fired. The objects involved stay usable.
class ERRORFLOOR_API Stopped : public std::runtime_error {
 public:
  Stopped() : std::runtime_error("stopped on request") {}
};

/// Lets a caller cancel a long call, which polls it many times a second on its own thread.
class Stop {
 public:
  Stop() = default;
  explicit Stop(std::function<bool()> requested) : requested_(std::move(requested)) {}

  [[nodiscard]] bool requested() const { return requested_ && requested_(); }
  void throw_if_requested() const {
    if (requested()) throw Stopped();
  }

 private:
  std::function<bool()> requested_;
};

}  // namespace errorfloor

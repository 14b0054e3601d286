#include <array>
#include <cstdio>

#include "c_api/handles.hpp"

namespace {

// A fixed buffer, since reporting a lack of memory must not need any.
thread_local std::array<char, 512> last_error{};

}  // namespace

ef_status errorfloor::c_api::fail(ef_status status, const char* message) {
  std::snprintf(last_error.data(), last_error.size(), "%s", message);
  return status;
}

const char* ef_last_error() { return last_error.data(); }

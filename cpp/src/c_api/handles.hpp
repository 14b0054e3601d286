#pragma once

#include <new>
#include <span>
#include <stdexcept>
#include <variant>

#include "errorfloor/errorfloor.h"
#include "errorfloor/errorfloor.hpp"

struct ef_code {
  errorfloor::Graph graph;
};

struct ef_decoder {
  errorfloor::Graph graph;
  std::variant<errorfloor::LpDecoder, errorfloor::IterativeDecoder> kind;
};

namespace errorfloor::c_api {

/// Keeps the message for ef_last_error.
ef_status fail(ef_status status, const char* message);

template <class Work>
ef_status guarded(const Work& work) noexcept {
  try {
    work();
    return EF_OK;
  } catch (const std::invalid_argument& error) {
    return fail(EF_INVALID_ARGUMENT, error.what());
  } catch (const SolverError& error) {
    return fail(EF_SOLVER_ERROR, error.what());
  } catch (const Stopped& error) {
    return fail(EF_CANCELLED, error.what());
  } catch (const std::bad_alloc&) {
    return fail(EF_OUT_OF_MEMORY, "there is not enough memory");
  } catch (const std::exception& error) {
    return fail(EF_INTERNAL_ERROR, error.what());
  } catch (...) {
    return fail(EF_INTERNAL_ERROR, "an unknown exception");
  }
}

inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

template <class T>
std::span<const T> array_of(const T* entries, std::int64_t count) {
  require(count >= 0, "a count is negative");
  require(entries != nullptr || count == 0, "an array is NULL");
  return {entries, static_cast<std::size_t>(count)};
}

template <class Handle>
void clear_output(Handle** handle) {
  require(handle != nullptr, "the place for the new handle is NULL");
  *handle = nullptr;
}

}  // namespace errorfloor::c_api

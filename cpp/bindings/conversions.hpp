#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace errorfloor::bindings {

namespace py = pybind11;

/// An argument that NumPy converts to contiguous entries of type T.
template <class T>
using Input = py::array_t<T, py::array::c_style | py::array::forcecast>;

template <class T>
std::span<const T> view(const Input<T>& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

template <class T>
std::vector<T> to_vector(const Input<T>& array) {
  return {array.data(), array.data() + array.size()};
}

template <class T>
py::array_t<T> to_array(const std::vector<T>& entries) {
  return py::array_t<T>(std::ssize(entries), entries.data());
}

/// Hands the entries over without a copy.
template <class T>
py::array_t<T> to_array(std::vector<T>&& entries) {
  auto owned = std::make_unique<std::vector<T>>(std::move(entries));
  const py::capsule owner(owned.get(),
                          [](void* memory) { delete static_cast<std::vector<T>*>(memory); });
  const std::vector<T>* kept = owned.release();
  return py::array_t<T>(std::ssize(*kept), kept->data(), owner);
}

}  // namespace errorfloor::bindings

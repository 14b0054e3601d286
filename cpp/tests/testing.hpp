#pragma once

// Just enough of a test framework that the core needs no package to be tested.

#include <cmath>
#include <stdexcept>
#include <string>

#include "errorfloor/graph.hpp"

namespace errorfloor::testing {

bool add_test(const char* name, void (*body)()) noexcept;
void check(bool holds, const char* expression, const char* file, int line);

template <class Error, class Work>
bool throws(const Work& work) {
  try {
    work();
  } catch (const Error&) {
    return true;
  }
  return false;
}

inline bool near(double value, double expected, double tolerance = 1e-9) {
  return std::abs(value - expected) <= tolerance;
}

Graph hamming();
Graph tanner();

}  // namespace errorfloor::testing

#define TEST(name)                                                             \
  static void name();                                                          \
  static const bool name##_added = errorfloor::testing::add_test(#name, name); \
  static void name()

#define CHECK(...) errorfloor::testing::check((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

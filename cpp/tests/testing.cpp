#include "testing.hpp"

#include <cstdio>
#include <utility>
#include <vector>

namespace errorfloor::testing {
namespace {

std::vector<std::pair<const char*, void (*)()>>& tests() {
  static std::vector<std::pair<const char*, void (*)()>> all;
  return all;
}

}  // namespace

bool add_test(const char* name, void (*body)()) noexcept {
  tests().emplace_back(name, body);
  return true;
}

void check(bool holds, const char* expression, const char* file, int line) {
  if (holds) return;
  throw std::logic_error(std::string(file) + ":" + std::to_string(line) + ": " + expression);
}

Graph hamming() { return {7, {{0, 1, 3, 4}, {0, 2, 3, 5}, {1, 2, 3, 6}}}; }

Graph tanner() {
  return Graph::quasi_cyclic({{1, 2, 4, 8, 16}, {5, 10, 20, 9, 18}, {25, 19, 7, 14, 28}}, 31);
}

}  // namespace errorfloor::testing

int main() {
  int passed = 0;
  int failed = 0;
  for (const auto& [name, body] : errorfloor::testing::tests()) {
    try {
      body();
      ++passed;
    } catch (const std::exception& error) {
      std::printf("FAILED %s: %s\n", name, error.what());
      ++failed;
    }
  }
  std::printf("%d passed, %d failed\n", passed, failed);
  return failed == 0 ? 0 : 1;
}

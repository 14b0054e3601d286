#include <cstdlib>
#include <stdexcept>

#include "errorfloor/simd.hpp"
#include "simd/kernels.hpp"

namespace errorfloor {
namespace {

std::vector<const simd::Kernels*> supported_kernels() {
  std::vector<const simd::Kernels*> supported;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512bw")) supported.push_back(&simd::kAvx512);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    supported.push_back(&simd::kAvx2);
  }
#endif
  supported.push_back(&simd::kNarrow);
  return supported;
}

}  // namespace

const simd::Kernels& simd::active_kernels() {
  const auto supported = supported_kernels();
  const char* variable = std::getenv("ERRORFLOOR_SIMD");
  const std::string wanted = variable == nullptr ? "" : variable;
  if (wanted.empty()) return *supported.front();
  std::string choices;
  for (const Kernels* kernels : supported) {
    if (wanted == kernels->name) return *kernels;
    choices += (choices.empty() ? "" : ", ") + std::string(kernels->name);
  }
  throw std::invalid_argument("ERRORFLOOR_SIMD is '" + wanted + "', but this processor offers " +
                              choices);
}

std::vector<std::string> available_simd() {
  std::vector<std::string> names;
  for (const simd::Kernels* kernels : supported_kernels()) names.emplace_back(kernels->name);
  return names;
}

std::string active_simd() { return simd::active_kernels().name; }

}  // namespace errorfloor

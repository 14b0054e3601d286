#pragma once

#include <string>
#include <vector>

namespace errorfloor {

/// The instruction sets this processor runs, widest first: "avx512", "avx2", "sse2" or "neon".
std::vector<std::string> available_simd();

/// The one in use: the widest, unless the environment variable ERRORFLOOR_SIMD names another.
std::string active_simd();

}  // namespace errorfloor

#pragma once

#include <string>
#include <vector>

#include "errorfloor/export.h"

namespace errorfloor {

/// The instruction sets this processor runs, widest first: "avx512", "avx2", "sse2" or "neon".
ERRORFLOOR_API std::vector<std::string> available_simd();

/// The one in use: the widest, unless the environment variable ERRORFLOOR_SIMD names another.
ERRORFLOOR_API std::string active_simd();

}  // namespace errorfloor

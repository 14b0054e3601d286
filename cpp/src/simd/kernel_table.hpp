#pragma once

#include "iterative/adjoint_kernel.hpp"
#include "iterative/sweep_kernel.hpp"
#include "lp/verdict_kernel.hpp"
#include "search/descent_kernel.hpp"
#include "simd/kernels.hpp"
#include "simd/word.hpp"

namespace errorfloor::simd {

template <class Word>
constexpr Kernels kernel_table(const char* name) noexcept {
  return {
      .name = name,
      .lanes = kLanes<Word>,
      .descend = descend<Word>,
      .judge = judge<Word>,
      .sweep = sweep<Word>,
      .unsweep = unsweep<Word>,
  };
}

}  // namespace errorfloor::simd

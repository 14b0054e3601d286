#pragma once

#include "lp/verdict_kernel.hpp"
#include "search/descent_kernel.hpp"
#include "simd/kernels.hpp"
#include "simd/word.hpp"

namespace errorfloor::simd {

template <class Word>
constexpr Kernels kernel_table(const char* name) {
  return {
      .name = name,
      .lanes = kLanes<Word>,
      .descend = descend<Word>,
      .judge = judge<Word>,
  };
}

}  // namespace errorfloor::simd

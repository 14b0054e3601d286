#pragma once

#include "descent/descent_kernel.hpp"
#include "iterative/adjoint_kernel.hpp"
#include "iterative/sweep_kernel.hpp"
#include "lp/certifier_kernel.hpp"
#include "simd/kernels.hpp"
#include "simd/word.hpp"

namespace errorfloor::simd {

template <class Word>
constexpr Kernels kernel_table(const char* name) noexcept {
  return {
      .name = name,
      .lanes = kLanes<Word>,
      .descend = descend<Word>,
      .certify = certify<Word>,
      .sweep = sweep<Word>,
      .sweep_backwards = sweep_backwards<Word>,
  };
}

}  // namespace errorfloor::simd

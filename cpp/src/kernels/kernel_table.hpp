#pragma once

#include "descent/descent_kernel.hpp"
#include "iterative/adjoint_kernel.hpp"
#include "iterative/sweep_kernel.hpp"
#include "lp/certifier_kernel.hpp"
#include "lp/cost_split_kernel.hpp"
#include "random/random_kernel.hpp"
#include "sampling/density_kernel.hpp"
#include "simd/kernels.hpp"
#include "simd/word.hpp"

namespace errorfloor::simd {

/// The three words have the same size, and lanes of floats, 16-bit and 8-bit integers.
template <class Word, class Shorts, class Bytes>
constexpr Kernels kernel_table(const char* name) noexcept {
  return {
      .name = name,
      .lanes = kLanes<Word>,
      .descend = descend<Word>,
      .certify = certify<Word>,
      .split_costs = split_costs<Shorts>,
      .sweep_floats = sweep<Word>,
      .sweep_shorts = sweep<Shorts>,
      .sweep_bytes = sweep<Bytes>,
      .sweep_backwards = sweep_backwards<Word>,
      .draw_bits = draw_bits<Word>,
      .choose_cells = choose_cells<Shorts>,
      .draw_gaussians = draw_gaussians<Word>,
      .sum_density = sum_density<Word>,
  };
}

}  // namespace errorfloor::simd

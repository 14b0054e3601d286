#pragma once

#include "errorfloor/pseudo_codeword.hpp"

namespace errorfloor {

/// What `cone_certificate` scales the largest entry to, before it lifts them all. That keeps
/// twelve digits, and leaves room for sums of millions of entries in 64 bits.
inline constexpr double kLargestInteger = 0x1p40;

}  // namespace errorfloor

#pragma once

#include <cstdint>

#include "enumeration/enumerator.hpp"

namespace errorfloor {

/// Looks at random for low codewords or stopping sets, whichever the enumerator lists, and returns
/// the classes that it met. A round depends only on the seed and its number.
///
/// Each of its trials forces one bit to 1 in an otherwise good frame. Min-sum then spreads that
/// error along the cheapest ways, so the bits of a low word end with the lowest posteriors.
FoundSets find_low_words(const Enumerator& enumerator, std::uint64_t seed, std::int64_t round,
                         const Stop& stop);

}  // namespace errorfloor

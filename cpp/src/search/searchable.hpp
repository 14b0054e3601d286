#pragma once

#include "errorfloor/graph.hpp"

namespace errorfloor {

/// Throws std::invalid_argument if a search would be pointless: the code has no non-zero
/// pseudo-codeword, or one that lies wholly on punctured bits.
void require_searchable(const Graph& graph);

}  // namespace errorfloor

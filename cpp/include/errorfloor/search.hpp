#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "errorfloor/channel.hpp"
#include "errorfloor/export.h"
#include "errorfloor/pseudo_codeword.hpp"

namespace errorfloor {

enum class Method : std::uint8_t {
  fast,  ///< Descents in vector lanes, the best of them finished on HiGHS.
  lp,    ///< Chertkov and Stepanov's search from random noise, every trial on HiGHS.
};

struct SearchProgress {
  std::int64_t trials;
  /// The lowest weight or estimate so far, or infinity.
  double lowest;
};

struct SearchOptions {
  std::int64_t trials = 3000;
  std::uint64_t seed = 0;
  Method method = Method::fast;
  Channel channel = Channel::awgn;
  /// How many distinct results to aim for, and how many families of them.
  int keep = 8;
  /// 0 takes one per core.
  int threads = 1;
  /// Called on the calling thread, about 20 times a second. Returning false cancels the search,
  /// which then returns what it has.
  std::function<bool(const SearchProgress&)> progress = nullptr;
};

struct SearchResult {
  /// In trial order. With Method::fast these are estimates.
  std::vector<double> weights;
  /// Distinct, lowest first, and each an upper bound on the minimum. Each is an end point or
  /// `is_cooled`. A search cancelled before its first result gives one rougher vector of the cone.
  std::vector<PseudoCodeword> lowest;
  bool cancelled = false;
};

/// Looks for the lowest pseudo-codewords. The result does not depend on the number of threads.
/// Throws std::invalid_argument or SolverError.
ERRORFLOOR_API SearchResult search(const Graph& graph, const SearchOptions& options = {});

/// One run of the paper's search from the given noise; nothing if that noise decodes correctly.
ERRORFLOOR_API std::optional<PseudoCodeword> refine(const Graph& graph,
                                                    std::span<const double> noise,
                                                    Channel channel = Channel::awgn,
                                                    const Stop& stop = {});

}  // namespace errorfloor

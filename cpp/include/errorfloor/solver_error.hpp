#pragma once

#include <stdexcept>

namespace errorfloor {

/// HiGHS gave no usable answer, even when restarted from cold.
class SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace errorfloor

#pragma once

#include <stdexcept>

#include "errorfloor/export.h"

namespace errorfloor {

/// HiGHS gave no usable answer, even when restarted from cold.
class ERRORFLOOR_API SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace errorfloor

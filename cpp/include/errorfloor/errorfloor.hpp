#pragma once

// The whole C++ interface. The library prints nothing and never exits; it reports by exceptions.

#include "errorfloor/channel.hpp"
#include "errorfloor/graph.hpp"
#include "errorfloor/iterative_decoder.hpp"
#include "errorfloor/lp_decoder.hpp"
#include "errorfloor/pseudo_codeword.hpp"
#include "errorfloor/search.hpp"
#include "errorfloor/simd.hpp"
#include "errorfloor/simulation.hpp"
#include "errorfloor/solver_error.hpp"
#include "errorfloor/stop.hpp"
#include "errorfloor/version.h"

#pragma once

#include <span>
#include <vector>

#include "errorfloor/iterative_decoder.hpp"
#include "lp/frame_screen.hpp"

namespace errorfloor {

/// Decodes without a solver the frames whose LP optimum is a codeword, whichever one that is.
///
/// Min-sum guesses the codeword. The polytope looks the same from every codeword, so flipping the
/// LLRs on the guess's ones turns it into the zero word, for which the screen has a proof.
class CodewordProof {
 public:
  /// The screen must outlive it.
  CodewordProof(const Graph& graph, const FrameScreen& screen);

  /// Takes valid frames, and returns those whose only optimum it has written into `words`.
  std::vector<bool> decode(std::span<const double> llrs, std::span<double> words,
                           const Stop& stop) const;

 private:
  IterativeDecoder guesser_;
  const FrameScreen& screen_;
};

}  // namespace errorfloor

#include "lp/codeword_proof.hpp"

#include <algorithm>

#include "iterative/lane_decoder.hpp"
#include "simd/flush_denormals.hpp"

namespace errorfloor {
namespace {

// Like LP decoding, scaled min-sum ignores the scale of the LLRs. A frame on which it finds no
// codeword goes to HiGHS, which costs far more than this many iterations.
const IterativeOptions kGuessing{.schedule = Schedule::layered, .iterations = 100, .scale = 0.8};
// In typical sizes. Beside a known bit's LLR of 1e30, single precision would not see any message.
constexpr double kMostScaledLlr = 1000;

}  // namespace

CodewordProof::CodewordProof(const Graph& graph, const FrameScreen& screen)
    : guesser_(graph, kGuessing), screen_(screen) {}

std::vector<bool> CodewordProof::decode(std::span<const double> llrs, std::span<double> words,
                                        const Stop& stop) const {
  const Graph& graph = guesser_.graph();
  const int bits = graph.bits();
  const auto frames = static_cast<int>(llrs.size() / bits);
  const auto llr_of = [&](std::int64_t frame) { return llrs.subspan(frame * bits, bits); };

  std::vector<std::int64_t> guessed;
  {
    const simd::FlushDenormals flush;
    LaneDecoder<float> lanes(guesser_, simd::kernels_for(frames));
    const auto load = [&](std::int64_t frame, int lane) {
      const std::span<float> costs = lanes.frame_of(lane);
      std::ranges::transform(llr_of(frame), costs.begin(),
                             [scale = 1 / typical_size(graph, llr_of(frame))](double llr) {
                               return static_cast<float>(std::max(
                                   std::min(scale * llr, kMostScaledLlr), -kMostScaledLlr));
                             });
      for (const int bit : graph.punctured_bits()) costs[bit] = 0;
    };
    const auto keep = [&](std::int64_t frame, int lane, int /*iterations*/) {
      if (!lanes.is_codeword(lane)) return;
      guessed.push_back(frame);
      for (int bit = 0; bit < bits; ++bit)
        words[frame * bits + bit] = lanes.is_one(lane, bit) ? 1 : 0;
    };
    lanes.decode(frames, load, keep, stop);
  }

  const auto flipped = [&](std::size_t guess, std::span<double> costs) {
    const std::int64_t frame = guessed[guess];
    const double* llr = llr_of(frame).data();
    const double* word = &words[frame * bits];
    for (int bit = 0; bit < bits; ++bit) costs[bit] = llr[bit] * (1 - 2 * word[bit]);
  };
  const std::vector<Verdict> verdicts = screen_.verdicts(guessed.size(), flipped, stop);
  std::vector<bool> is_proved(frames);
  for (std::size_t guess = 0; guess < guessed.size(); ++guess) {
    is_proved[guessed[guess]] = verdicts[guess] == Verdict::succeeds;
  }
  return is_proved;
}

}  // namespace errorfloor

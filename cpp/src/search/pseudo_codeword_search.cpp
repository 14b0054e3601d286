// The pseudo-codeword search of M. Chertkov and M. Stepanov, with the steps numbered as in their
// paper. The method "lp" and `refine` run it with LP decoding over the whole polytope. The fast
// method finishes its best trials with it, and then decodes on a working set of bits.
#include "search/pseudo_codeword_search.hpp"

#include <utility>

namespace errorfloor {
namespace {

// The paper stops when the median repeats. With a finite ε two pseudo-codewords of one weight can
// alternate, so this stops when the weight fails to fall by more than rounding.
constexpr double kRealFall = 1 - 1e-10;

}  // namespace

std::optional<PseudoCodeword> pseudo_codeword_search(const ChannelModel& channel,
                                                     std::span<const double> noise,
                                                     const Decode& decode) {
  // Start: the noise must be strong enough that decoding does not return the zero word.
  // Step 1: the LP decoder finds the pseudo-codeword σ that is closest to the noise.
  std::optional<Vector> sigma = decode(channel.llr(noise));
  if (!sigma) return std::nullopt;
  std::vector<double> weights{channel.weight(*sigma)};

  while (true) {
    // Step 2: find y, the weighted median in the noise space between σ and the zero word.
    const Vector median = channel.instanton(*sigma);

    // Step 3: repeat step 1 with the noise y + ε, and stop unless that gives a lighter σ.
    std::optional<Vector> next;
    if (!channel.decodes_by_peeling()) next = decode(channel.llr_beyond(median, kEpsilon));
    const bool is_lighter = next && channel.weight(*next) < kRealFall * weights.back();
    // Beyond the paper: before it stops, a discrete channel tries to do with one error fewer.
    if (!is_lighter) next = channel.with_fewer_errors(*sigma, decode);
    if (!next) break;
    sigma = std::move(*next);
    weights.push_back(channel.weight(*sigma));
  }

  // Output: the last σ, whose median y is the instanton.
  PseudoCodeword end_point = PseudoCodeword::of(*sigma, weights.back());
  weights.push_back(end_point.weight);  // The step that found nothing lighter counts too.
  end_point.history = std::move(weights);
  return end_point;
}

}  // namespace errorfloor

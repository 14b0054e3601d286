// Builds the Tanner code, finds its lowest pseudo-codeword, and decodes on either side of it.
#include <algorithm>
#include <cstdio>
#include <errorfloor/errorfloor.hpp>
#include <exception>
#include <vector>

namespace ef = errorfloor;

int main() try {
  const auto code =
      ef::Graph::quasi_cyclic({{1, 2, 4, 8, 16}, {5, 10, 20, 9, 18}, {25, 19, 7, 14, 28}}, 31);

  const auto keep_going = [](const ef::SearchProgress& progress) {
    std::fprintf(stderr, "%lld trials\r", static_cast<long long>(progress.trials));
    return true;
  };
  const ef::SearchResult result =
      ef::search(code, {.trials = 1000, .seed = 1, .threads = 2, .progress = keep_going});
  const ef::PseudoCodeword& best = result.lowest.front();
  std::printf("lowest weight found: %.4f\n", best.weight);

  ef::LpDecoder decoder(code);
  for (const double scale : {0.999, 1.001}) {
    std::vector<double> noise = ef::instanton(code, ef::Channel::awgn, best.vector(code.bits()));
    for (double& entry : noise) entry *= scale;
    const ef::LpResult decoded = decoder.decode(ef::noise_to_llr(code, ef::Channel::awgn, noise));
    std::printf("%.3f times the instanton %s\n", scale,
                std::ranges::max(decoded.x) == 0 ? "is corrected" : "is not");
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

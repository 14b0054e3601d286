#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "channels/channel_table.hpp"
#include "errorfloor/search.hpp"
#include "graph/frames.hpp"
#include "lp/path_decoder.hpp"
#include "search/pseudo_codeword_search.hpp"
#include "search/searchable.hpp"

namespace errorfloor {

std::optional<PseudoCodeword> refine(const Graph& graph, std::span<const double> noise,
                                     Channel channel, const Stop& stop) {
  require_searchable(graph);
  require_one_per_bit(graph, noise);
  if (!std::ranges::all_of(noise, [](double entry) { return std::isfinite(entry); })) {
    throw std::invalid_argument("the noise has an entry that is NaN or infinite");
  }
  const ConeLayout layout(graph);
  PathDecoder decoder(graph, layout);
  return pseudo_codeword_search(*make_channel_model(graph, channel), noise,
                                [&](auto llr) { return decoder.decode(llr, stop); });
}

}  // namespace errorfloor

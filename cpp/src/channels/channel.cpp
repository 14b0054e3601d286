#include "errorfloor/channel.hpp"

#include "channels/channel_table.hpp"
#include "graph/frames.hpp"

namespace errorfloor {

double pseudo_weight(const Graph& graph, Channel channel, std::span<const double> vector) {
  require_one_per_bit(graph, vector);
  return make_channel_model(graph, channel)->weight(vector);
}

Vector instanton(const Graph& graph, Channel channel, std::span<const double> vector) {
  require_one_per_bit(graph, vector);
  return make_channel_model(graph, channel)->instanton(vector);
}

Vector noise_to_llr(const Graph& graph, Channel channel, std::span<const double> noise) {
  require_one_per_bit(graph, noise);
  return make_channel_model(graph, channel)->llr(noise);
}

}  // namespace errorfloor

#include "search/channel_model.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <string>

#include "search/channels.hpp"

namespace errorfloor {
namespace {

// With a finite ε two vertices can alternate, so only a real fall in weight counts as a step.
constexpr double kRealFall = 1 - 1e-10;

void require_length(const Graph& graph, std::span<const double> entries) {
  if (std::ssize(entries) != graph.bits()) {
    throw std::invalid_argument("expected " + std::to_string(graph.bits()) +
                                " entries, one per bit, but got " + std::to_string(entries.size()));
  }
}

}  // namespace

Estimate ChannelModel::estimate(Vector& descended, double correction) const {
  const double corrected = weight(descended) * correction;
  return {.weight = corrected, .score = corrected};
}

std::optional<Vector> ChannelModel::step(const Vector& vector, VertexSolver& solver,
                                         const Stop& stop) const {
  Vector costs = llr(instanton(vector));
  for (int bit = 0; bit < graph_.bits(); ++bit) {
    if (!graph_.is_punctured(bit)) costs[bit] = 1 - (1 + kOvershoot) * (1 - costs[bit]);
  }
  auto next = solver.failing_vertex(costs, stop);
  if (next && weight(*next) < kRealFall * weight(vector)) return next;
  return std::nullopt;
}

Vector ChannelModel::llr(std::span<const double> noise) const {
  require_length(graph_, noise);
  Vector llrs(noise.size());
  for (int bit = 0; bit < graph_.bits(); ++bit) {
    if (!graph_.is_punctured(bit)) llrs[bit] = bit_llr(noise[bit]);
  }
  return llrs;
}

std::vector<int> ChannelModel::descending_support(std::span<const double> vector) const {
  std::vector<int> support;
  for (int bit = 0; bit < graph_.bits(); ++bit) {
    if (vector[bit] > 0 && !graph_.is_punctured(bit)) support.push_back(bit);
  }
  std::ranges::stable_sort(support, std::greater<>(), [&](int bit) { return vector[bit]; });
  return support;
}

std::unique_ptr<ChannelModel> make_channel_model(const Graph& graph, Channel channel) {
  switch (channel) {
    case Channel::awgn:
      return std::make_unique<GaussianChannel>(graph);
    case Channel::bsc:
      return std::make_unique<FlipChannel>(graph);
    case Channel::laplace:
      return std::make_unique<LaplaceChannel>(graph);
    case Channel::bec:
      return std::make_unique<ErasureChannel>(graph);
  }
  throw std::invalid_argument("unknown channel");
}

Channel channel_named(std::string_view name) {
  if (name == "awgn") return Channel::awgn;
  if (name == "bsc") return Channel::bsc;
  if (name == "laplace") return Channel::laplace;
  if (name == "bec") return Channel::bec;
  throw std::invalid_argument("unknown channel '" + std::string(name) +
                              "': choose awgn, bsc, laplace or bec");
}

double pseudo_weight(const Graph& graph, Channel channel, std::span<const double> vector) {
  require_length(graph, vector);
  return make_channel_model(graph, channel)->weight(vector);
}

Vector instanton(const Graph& graph, Channel channel, std::span<const double> vector) {
  require_length(graph, vector);
  return make_channel_model(graph, channel)->instanton(vector);
}

Vector noise_to_llr(const Graph& graph, Channel channel, std::span<const double> noise) {
  return make_channel_model(graph, channel)->llr(noise);
}

}  // namespace errorfloor

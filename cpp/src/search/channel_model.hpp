#pragma once

#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "errorfloor/channel.hpp"
#include "search/random.hpp"
#include "search/vertex_solver.hpp"

namespace errorfloor {

struct Estimate {
  double weight;
  double score;  // Ranks like the weight, but more finely where that is a whole number.
};

/// All that the searches know about a channel. Vectors and noise have one entry per bit.
class ChannelModel {
 public:
  explicit ChannelModel(Graph graph) : graph_(std::move(graph)) {}
  virtual ~ChannelModel() = default;

  [[nodiscard]] virtual double weight(std::span<const double> vector) const = 0;
  [[nodiscard]] virtual Vector instanton(std::span<const double> vector) const = 0;
  /// One bit's noise for a random start. `strength` begins at 1 and grows until decoding fails.
  [[nodiscard]] virtual double draw_noise(double strength, Random& random) const = 0;

  /// Judges the result of a descent, and may improve it in place. `correction` is the factor by
  /// which its AWGN weight is thought to be off.
  [[nodiscard]] virtual Estimate estimate(Vector& descended, double correction) const;
  /// What has to be alike for two end points to count as one.
  [[nodiscard]] virtual Vector identity(const Vector& vector) const { return vector; }
  [[nodiscard]] virtual bool estimates_are_end_points() const { return false; }
  /// One step of the search: a pseudo-codeword of lower weight, or nothing at an end point.
  [[nodiscard]] virtual std::optional<Vector> step(const Vector& vector, VertexSolver& solver,
                                                   const Stop& stop) const;

  [[nodiscard]] Vector llr(std::span<const double> noise) const;
  [[nodiscard]] const Graph& graph() const { return graph_; }

 protected:
  [[nodiscard]] virtual double bit_llr(double noise) const { return 1 - 2 * noise; }
  /// The transmitted bits of the support, largest entry first.
  [[nodiscard]] std::vector<int> descending_support(std::span<const double> vector) const;

 private:
  Graph graph_;
};

std::unique_ptr<ChannelModel> make_channel_model(const Graph& graph, Channel channel);

}  // namespace errorfloor

#pragma once

#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "errorfloor/graph.hpp"
#include "graph/vector.hpp"
#include "random/random.hpp"

namespace errorfloor {

/// LP decoding as the search needs it: from LLRs to a pseudo-codeword that ties with the zero word
/// or beats it, or to nothing if there is none.
using Decode = std::function<std::optional<Vector>(std::span<const double> llr)>;

/// What a descent's result is expected to weigh once it is finished.
struct Estimate {
  double weight;
  double score;  // Ranks like the weight, but more finely where that is a whole number.
};

/// All that the searches know about a channel. A new one needs the first three functions, and a
/// row in channel_table.cpp.
class ChannelModel {
 public:
  explicit ChannelModel(Graph graph) : graph_(std::move(graph)) {}
  virtual ~ChannelModel() = default;

  /// The pseudo-weight of a non-negative vector.
  [[nodiscard]] virtual double weight(std::span<const double> vector) const = 0;
  /// The most likely noise at which the vector ties with the zero word or beats it.
  [[nodiscard]] virtual Vector instanton(std::span<const double> vector) const = 0;
  /// One bit's noise for a random start. `strength` begins at 1 and grows until decoding fails.
  [[nodiscard]] virtual double draw_noise(double strength, Random& random) const = 0;

  /// Estimates the result of a descent, and may improve it in place. `correction` is the factor by
  /// which its AWGN weight is thought to be off.
  [[nodiscard]] virtual Estimate estimate(Vector& descended, double correction) const;
  /// Two end points count as one if a symmetry of the code maps these vectors of theirs together.
  [[nodiscard]] virtual Vector identity(const Vector& vector) const { return vector; }
  /// If so, the search needs no LP after its first, and a descent's estimate is an end point.
  [[nodiscard]] virtual bool decodes_by_peeling() const { return false; }
  /// On a discrete channel, a pseudo-codeword of lower weight that fails with one error fewer.
  [[nodiscard]] virtual std::optional<Vector> with_fewer_errors(const Vector& /*vector*/,
                                                                const Decode& /*decode*/) const {
    return std::nullopt;
  }

  /// In units of a clean bit's LLR. Punctured bits get 0.
  [[nodiscard]] Vector llr(std::span<const double> noise) const;
  /// The same with each LLR moved further from a clean bit's, by the share `epsilon` of the way.
  [[nodiscard]] Vector llr_beyond(std::span<const double> noise, double epsilon) const;
  [[nodiscard]] const Graph& graph() const { return graph_; }

 protected:
  [[nodiscard]] virtual double bit_llr(double noise) const { return 1 - 2 * noise; }
  /// The transmitted bits of the support, largest entry first.
  [[nodiscard]] std::vector<int> descending_support(std::span<const double> vector) const;

 private:
  Graph graph_;
};

}  // namespace errorfloor

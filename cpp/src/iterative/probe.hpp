#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "errorfloor/iterative_decoder.hpp"
#include "iterative/noise.hpp"

namespace errorfloor {

/// The decoders work in single precision, so a smaller relative change of the noise means nothing.
inline constexpr double kLlrPrecision = 1e-6;

/// For frames of LLRs stored one after another, 1 where decoding fails.
using FailureTest = std::function<std::vector<std::uint8_t>(std::span<const double>)>;

/// A test that keeps its working memory between calls. For one thread, and valid frames.
FailureTest failure_test(const IterativeDecoder& decoder, const Stop& stop);

/// Asks any decoder where it fails. Noise y gives the LLRs `clean_llr × (1 - 2y)`.
class Probe {
 public:
  /// If `fragile`, any failure counts as firm.
  Probe(Graph graph, double clean_llr, bool fragile, FailureTest test);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] double clean_llr() const { return clean_llr_; }

  /// For noise vectors stored one after another.
  std::vector<std::uint8_t> fails(std::span<const double> noises);

  /// Whether the noise fails, and also several lengthenings of up to 1%. Many iterations are
  /// chaotic, and a lone failure among successes says more about rounding than about the decoder.
  bool fails_firmly(const Noise& noise);
  /// The least lengthening tried that fails firmly; without one, the noise itself.
  Noise firmed(const Noise& noise);

  /// A multiple of `guess` that fails, while one shorter by `tolerance` of it does not. Failure is
  /// not monotone along a ray, so there may be shorter ones. Nothing, if none is found to fail.
  std::optional<Noise> shortest_failure(const Noise& guess, double tolerance);

  /// Roughly the shortest failure in a random direction. Throws std::invalid_argument if none is.
  Noise random_failure(Random& random);

 private:
  /// Factors of a ray.
  struct Bracket {
    double decodes = 0;
    double fails = HUGE_VAL;
  };

  std::vector<std::uint8_t> fails_along(const Noise& ray, std::span<const double> factors);
  void narrow(Bracket& bracket, const Noise& ray, std::span<const double> ascending_factors);

  Graph graph_;
  double clean_llr_;
  bool fragile_;
  FailureTest test_;
  std::vector<double> noises_;
  std::vector<double> llrs_;
};

}  // namespace errorfloor

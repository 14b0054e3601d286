#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "errorfloor/simulation.hpp"
#include "graph/random_codewords.hpp"
#include "simulation/frame_source.hpp"

namespace errorfloor {

/// All that a simulation knows apart from its decoder. It never changes.
struct Experiment {
  /// Throws std::invalid_argument or Stopped.
  Experiment(const IterativeDecoder& quantiser, const SimulationOptions& simulation,
             const Stop& stop);

  Graph graph;
  SimulationOptions options;
  LlrDistribution distribution;
  std::optional<RandomCodewords> codewords;  // For random ties.
};

/// The codeword of each frame, for a simulation with random ties. For one thread.
class SentWords {
 public:
  /// The experiment must outlive it.
  explicit SentWords(const Experiment& experiment) : experiment_(experiment) {}

  /// Calls `take(bit, is_one)` for each bit. It is fastest for frames that come in order.
  template <class Take>
  void for_each_bit(std::int64_t frame, const Take& take) {
    const std::uint64_t* words = words_of(frame / RandomCodewords::kAtOnce).data();
    const int digit = static_cast<int>(frame % RandomCodewords::kAtOnce);
    for (int bit = 0, bits = experiment_.graph.bits(); bit < bits; ++bit) {
      take(bit, ((words[bit] >> digit) & 1) != 0);
    }
  }

  /// Message passing treats all codewords alike, except that it decides a tie as 1. So the zero
  /// word can stand for the sent one, with its ties right wherever that has a 1.
  template <class Number>
  void mark_ties(std::int64_t frame, std::span<Number> least_right) {
    for_each_bit(frame, [least = least_right.data()](int bit, bool is_one) {
      least[bit] = is_one ? Number{} : kLeastPositive<Number>;
    });
  }

 private:
  const std::vector<std::uint64_t>& words_of(std::int64_t group);

  const Experiment& experiment_;
  std::int64_t group_ = -1;
  std::vector<std::uint64_t> words_;
};

ErrorCount count_errors(const IterativeDecoder& decoder, const Experiment& experiment,
                        std::int64_t first, std::int64_t frames, const Stop& stop);
ErrorCount count_errors(const LpOptions& options, const Experiment& experiment, std::int64_t first,
                        std::int64_t frames, const Stop& stop);

/// The frames' LLRs for the zero word, one frame after another.
std::vector<double> llrs_of(const Experiment& experiment, std::int64_t first, std::int64_t frames);

}  // namespace errorfloor

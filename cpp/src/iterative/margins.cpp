#include "iterative/margins.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace errorfloor {
namespace {

// A gigabyte at the widest vectors.
constexpr std::size_t kMostTapeRows = std::size_t{1} << 24;
// On a short code, polling the Stop at every iteration would cost a noticeable share of the time.
constexpr int kIterationsPerPoll = 8;

std::size_t tape_rows(const IterativeDecoder& decoder) {
  const int iterations = decoder.options().iterations;
  const std::size_t rows = static_cast<std::size_t>(iterations) * decoder.graph().edges();
  if (rows > kMostTapeRows) {
    throw std::invalid_argument("a gradient would have to record " + std::to_string(rows) +
                                " messages, and the limit is " + std::to_string(kMostTapeRows) +
                                ": lower iterations, or choose the method evolution");
  }
  return rows;
}

}  // namespace

Margins::Margins(const IterativeDecoder& decoder)
    : graph_(decoder.graph()),
      options_(decoder.options()),
      counted_bits_(decoder.counted_bits().begin(), decoder.counted_bits().end()),
      decoder_(decoder),
      tape_(tape_rows(decoder), lanes()),
      by_channel_(graph_.bits(), lanes()),
      by_posterior_(graph_.bits(), lanes()),
      by_previous_(graph_.bits(), lanes()),
      by_messages_(graph_.edges(), lanes()) {}

const std::vector<Margin>& Margins::of(std::span<const double> llrs, const Stop& stop) {
  const std::size_t bits = graph_.bits();
  margins_.resize(llrs.size() / bits, {.gradient = std::vector<double>(bits)});
  const int frames = static_cast<int>(margins_.size());
  for (int lane = 0; lane < frames; ++lane) decoder_.load(lane, llrs.subspan(lane * bits, bits));
  run_backwards(run_forwards(stop), stop);
  for (const int bit : graph_.transmitted_bits()) {
    for (int lane = 0; lane < frames; ++lane) {
      margins_[lane].gradient[bit] = by_channel_.at(bit, lane) + by_posterior_.at(bit, lane);
    }
  }
  return margins_;
}

std::vector<Margins::Ending> Margins::run_forwards(const Stop& stop) {
  std::vector<Ending> endings(margins_.size());
  for (int iteration = 0, running = static_cast<int>(endings.size()); running > 0; ++iteration) {
    if (iteration % kIterationsPerPoll == 0) stop.throw_if_requested();
    const bool is_last = iteration + 1 == options_.iterations;
    decoder_.sweep(options_.early_stop, tape_of(iteration));
    for (int lane = 0; lane < std::ssize(endings); ++lane) {
      const bool ends = is_last || (options_.early_stop && decoder_.is_codeword(lane));
      if (!ends || endings[lane].iteration >= 0) continue;
      const auto posterior = [&](int bit) { return decoder_.posterior(lane, bit); };
      const int lowest = std::ranges::min(counted_bits_, {}, posterior);
      endings[lane] = {.iteration = iteration, .bit = lowest};
      margins_[lane].value = posterior(lowest);
      --running;
    }
  }
  return endings;
}

void Margins::run_backwards(const std::vector<Ending>& endings, const Stop& stop) {
  by_channel_.fill(0);
  by_posterior_.fill(0);
  by_messages_.fill(0);
  int last = -1;
  for (const Ending& ending : endings) last = std::max(last, ending.iteration);
  for (int iteration = last; iteration >= 0; --iteration) {
    if ((iteration + 1) % kIterationsPerPoll == 0) stop.throw_if_requested();
    for (int lane = 0; lane < std::ssize(endings); ++lane) {
      if (endings[lane].iteration == iteration) by_posterior_.at(endings[lane].bit, lane) = 1;
    }
    decoder_.kernels().sweep_backwards({.plan = decoder_.plan(),
                                        .tape = tape_of(iteration),
                                        .channel = by_channel_.data(),
                                        .posterior = by_posterior_.data(),
                                        .previous = by_previous_.data(),
                                        .messages = by_messages_.data(),
                                        .scratch = decoder_.scratch()});
  }
}

float* Margins::tape_of(int iteration) {
  return tape_.data() + static_cast<std::size_t>(iteration) * graph_.edges() * lanes();
}

}  // namespace errorfloor

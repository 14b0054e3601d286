#include <algorithm>
#include <cmath>

#include "simulation/experiment.hpp"

namespace errorfloor {
namespace {

// The frames of one call to the decoder take 4 MB, or fill the lanes a few times if that is more.
constexpr std::int64_t kLlrsAtOnce = std::int64_t{1} << 19;
constexpr std::int64_t kFewestFramesAtOnce = 32;
// An LP's entries are exact to well within this.
constexpr double kEntryError = 1e-6;

/// Returns nothing if the decoded word is the sent one.
std::optional<FrameError> error_of(const Experiment& experiment, SentWords& sent,
                                   std::int64_t frame, std::vector<double> word) {
  if (experiment.codewords) {
    sent.for_each_bit(
        frame, [&](int bit, bool is_one) { word[bit] = is_one ? 1 - word[bit] : word[bit]; });
  }
  if (std::ranges::max(word) <= kEntryError) return std::nullopt;
  const auto is_wrong = [](double entry) { return entry > 0.5 - kEntryError; };
  FrameError error{.frame = frame,
                   .wrong_bits = static_cast<int>(std::ranges::count_if(word, is_wrong))};
  for (const int bit : experiment.options.information_bits) {
    error.wrong_information_bits += is_wrong(word[bit]) ? 1 : 0;
    error.harms_information = error.harms_information || word[bit] > kEntryError;
  }
  return error;
}

}  // namespace

ErrorCount count_errors(const LpOptions& options, const Experiment& experiment, std::int64_t first,
                        std::int64_t frames, const Stop& stop) {
  const std::int64_t bits = experiment.graph.bits();
  const std::int64_t at_once = std::max(kLlrsAtOnce / bits, kFewestFramesAtOnce);
  LpDecoder decoder(experiment.graph, options);
  // An improvement only starts where plain LP decoding fails, which takes far less to find out.
  std::optional<LpDecoder> plain;
  if (options.improvement != Improvement::none) plain.emplace(experiment.graph);
  SentWords sent(experiment);
  ErrorCount count;
  for (std::int64_t start = first; start < first + frames; start += at_once) {
    std::vector<double> llrs =
        llrs_of(experiment, start, std::min(at_once, first + frames - start));
    // A frame on which the zero word wins outright is decoded right whichever word was sent.
    const std::vector<std::uint8_t> failed = (plain ? *plain : decoder).fails(llrs, stop);
    for (std::int64_t index = 0; index < std::ssize(failed); ++index) {
      if (failed[index] == 0) continue;
      const auto llr = std::span(llrs).subspan(index * bits, bits);
      if (experiment.codewords) {
        sent.for_each_bit(start + index,
                          [&](int bit, bool is_one) { llr[bit] *= is_one ? -1 : 1; });
      }
      const LpResult result = decoder.decode(llr, stop);
      if (options.improvement == Improvement::branch_and_cut && !result.ml_certificate) {
        count.unproved.push_back(start + index);
      }
      if (auto error = error_of(experiment, sent, start + index, result.x)) {
        count.errors.push_back(*error);
      }
    }
  }
  return count;
}

}  // namespace errorfloor

#include <algorithm>
#include <string_view>

#include "c_api/handles.hpp"
#include "graph/frames.hpp"

using namespace errorfloor::c_api;

namespace {

errorfloor::IterativeOptions options_from(const ef_iterative_options& given) {
  using errorfloor::CheckRule;
  using errorfloor::Schedule;
  const std::string_view rule = given.rule == nullptr ? "min-sum" : given.rule;
  const std::string_view schedule = given.schedule == nullptr ? "flooding" : given.schedule;
  require(rule == "min-sum" || rule == "sum-product", "the rule must be min-sum or sum-product");
  require(schedule == "flooding" || schedule == "layered",
          "the schedule must be flooding or layered");
  const auto unless_zero = [](auto value, auto usual) { return value == 0 ? usual : value; };
  const auto layers = array_of(given.layer_order, given.layers);
  const errorfloor::IterativeOptions usual;
  return {.rule = rule == "min-sum" ? CheckRule::min_sum : CheckRule::sum_product,
          .schedule = schedule == "flooding" ? Schedule::flooding : Schedule::layered,
          .iterations = unless_zero(given.iterations, usual.iterations),
          .early_stop = given.no_early_stop == 0,
          .scale = unless_zero(given.scale, usual.scale),
          .offset = given.offset,
          .clip = unless_zero(given.clip, usual.clip),
          .step = given.step,
          .channel_clip = given.channel_clip,
          .posterior_clip = unless_zero(given.posterior_clip, usual.posterior_clip),
          .layer_order = {layers.begin(), layers.end()}};
}

template <class Values, class Output>
void copy_unless_null(const Values& values, Output* output) {
  if (output != nullptr) std::ranges::copy(values, output);
}

std::span<const double> frames_for(const ef_decoder* decoder, const double* llrs, int frames,
                                   int length) {
  require(decoder != nullptr, "the decoder is NULL");
  if (length != decoder->graph.bits()) errorfloor::throw_wrong_length(decoder->graph, length);
  return array_of(llrs, std::int64_t{frames} * length);
}

}  // namespace

ef_status ef_lp_decoder_create(const ef_code* code, ef_decoder** decoder) {
  return guarded([&] {
    clear_output(decoder);
    require(code != nullptr, "the code is NULL");
    *decoder = new ef_decoder{.graph = code->graph, .kind = errorfloor::LpDecoder(code->graph)};
  });
}

ef_status ef_iterative_decoder_create(const ef_code* code, const ef_iterative_options* options,
                                      ef_decoder** decoder) {
  return guarded([&] {
    clear_output(decoder);
    require(code != nullptr, "the code is NULL");
    const auto chosen = options_from(options == nullptr ? ef_iterative_options{} : *options);
    *decoder = new ef_decoder{.graph = code->graph,
                              .kind = errorfloor::IterativeDecoder(code->graph, chosen)};
  });
}

ef_status ef_decode(ef_decoder* decoder, const double* llr, int length, double* x,
                    double* objective, int* is_codeword) {
  return ef_decode_batch(decoder, llr, 1, length, x, objective, is_codeword);
}

ef_status ef_decode_batch(ef_decoder* decoder, const double* llrs, int frames, int length,
                          double* x, double* objectives, int* is_codeword) {
  return guarded([&] {
    const auto all = frames_for(decoder, llrs, frames, length);
    auto* lp = std::get_if<errorfloor::LpDecoder>(&decoder->kind);
    require(lp != nullptr, "this is an iterative decoder: call ef_decode_iteratively");
    const errorfloor::LpResults results = lp->decode_batch(all);
    copy_unless_null(results.x, x);
    copy_unless_null(results.objective, objectives);
    copy_unless_null(results.is_codeword, is_codeword);
  });
}

ef_status ef_decode_iteratively(const ef_decoder* decoder, const double* llrs, int frames,
                                int length, double* posteriors, int* iterations, int* is_codeword) {
  return guarded([&] {
    const auto all = frames_for(decoder, llrs, frames, length);
    const auto* iterative = std::get_if<errorfloor::IterativeDecoder>(&decoder->kind);
    require(iterative != nullptr, "this is an LP decoder: call ef_decode or ef_decode_batch");
    const errorfloor::IterativeResults results = iterative->decode(all);
    copy_unless_null(results.posteriors, posteriors);
    copy_unless_null(results.iterations, iterations);
    copy_unless_null(results.is_codeword, is_codeword);
  });
}

void ef_decoder_free(ef_decoder* decoder) { delete decoder; }

#include <algorithm>
#include <string_view>

#include "c_api/handles.hpp"

using namespace errorfloor::c_api;

struct ef_spectrum {
  int bits;
  errorfloor::SearchResult result;
};

ef_status ef_search(const ef_code* code, const char* method, const char* channel, int64_t trials,
                    uint64_t seed, int keep, int threads, ef_progress progress, void* user_data,
                    ef_spectrum** spectrum) {
  return guarded([&] {
    clear_output(spectrum);
    require(code != nullptr, "the code is NULL");
    const std::string_view method_name = method == nullptr ? "fast" : method;
    require(method_name == "fast" || method_name == "lp", "the method must be fast or lp");
    const errorfloor::SearchOptions options{
        .trials = trials,
        .seed = seed,
        .method = method_name == "lp" ? errorfloor::Method::lp : errorfloor::Method::fast,
        .channel = errorfloor::channel_named(channel == nullptr ? "awgn" : channel),
        .keep = keep,
        .threads = threads,
        .progress = [&](const errorfloor::SearchProgress& state) {
          return progress == nullptr || progress(state.trials, state.lowest, user_data) == 0;
        }};
    *spectrum = new ef_spectrum{.bits = code->graph.bits(), .result = search(code->graph, options)};
    if ((*spectrum)->result.cancelled) throw errorfloor::Stopped();
  });
}

int ef_spectrum_size(const ef_spectrum* spectrum) {
  return spectrum == nullptr ? 0 : static_cast<int>(spectrum->result.lowest.size());
}

ef_status ef_spectrum_get(const ef_spectrum* spectrum, int index, double* weight, double* vector,
                          int length, int* is_end_point) {
  return guarded([&] {
    require(spectrum != nullptr, "the spectrum is NULL");
    require(index >= 0 && index < ef_spectrum_size(spectrum), "the index is out of range");
    require(vector == nullptr || length == spectrum->bits, "the length is not the code's");
    const errorfloor::PseudoCodeword& found = spectrum->result.lowest[index];
    if (weight != nullptr) *weight = found.weight;
    if (vector != nullptr) std::ranges::copy(found.vector(length), vector);
    if (is_end_point != nullptr) *is_end_point = found.is_end_point() ? 1 : 0;
  });
}

void ef_spectrum_free(ef_spectrum* spectrum) { delete spectrum; }

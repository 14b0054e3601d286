#include <algorithm>
#include <array>
#include <cstdio>
#include <new>
#include <stdexcept>
#include <string_view>

#include "errorfloor/errorfloor.h"
#include "errorfloor/errorfloor.hpp"

struct ef_code {
  errorfloor::Graph graph;
};

struct ef_decoder {
  errorfloor::LpDecoder lp;
};

struct ef_spectrum {
  int bits;
  errorfloor::SearchResult result;
};

namespace {

// A fixed buffer, since reporting a lack of memory must not need any.
thread_local std::array<char, 512> last_error{};

ef_status fail(ef_status status, const char* message) {
  std::snprintf(last_error.data(), last_error.size(), "%s", message);
  return status;
}

template <class Work>
ef_status guarded(const Work& work) noexcept {
  try {
    work();
    return EF_OK;
  } catch (const std::invalid_argument& error) {
    return fail(EF_INVALID_ARGUMENT, error.what());
  } catch (const errorfloor::SolverError& error) {
    return fail(EF_SOLVER_ERROR, error.what());
  } catch (const errorfloor::Stopped& error) {
    return fail(EF_CANCELLED, error.what());
  } catch (const std::bad_alloc&) {
    return fail(EF_OUT_OF_MEMORY, "there is not enough memory");
  } catch (const std::exception& error) {
    return fail(EF_INTERNAL_ERROR, error.what());
  } catch (...) {
    return fail(EF_INTERNAL_ERROR, "an unknown exception");
  }
}

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

template <class T>
std::span<const T> array_of(const T* entries, int count) {
  require(count >= 0, "a count is negative");
  require(entries != nullptr || count == 0, "an array is NULL");
  return {entries, static_cast<std::size_t>(count)};
}

template <class Handle>
void clear_output(Handle** handle) {
  require(handle != nullptr, "the place for the new handle is NULL");
  *handle = nullptr;
}

}  // namespace

const char* ef_last_error() { return last_error.data(); }

ef_status ef_code_create(int bits, int checks, const int* starts, const int* indices,
                         int punctured_count, const int* punctured, ef_code** code) {
  return guarded([&] {
    clear_output(code);
    require(checks >= 0 && starts != nullptr, "checks must not be negative, nor starts NULL");
    const std::span row_starts(starts, static_cast<std::size_t>(checks) + 1);
    *code = new ef_code{errorfloor::Graph::from_rows(bits, row_starts,
                                                     array_of(indices, row_starts.back()),
                                                     array_of(punctured, punctured_count))};
  });
}

int ef_code_bits(const ef_code* code) { return code == nullptr ? 0 : code->graph.bits(); }

void ef_code_free(ef_code* code) { delete code; }

ef_status ef_lp_decoder_create(const ef_code* code, ef_decoder** decoder) {
  return guarded([&] {
    clear_output(decoder);
    require(code != nullptr, "the code is NULL");
    *decoder = new ef_decoder{errorfloor::LpDecoder(code->graph)};
  });
}

ef_status ef_decode(ef_decoder* decoder, const double* llr, int length, double* x,
                    double* objective, int* is_codeword) {
  return guarded([&] {
    require(decoder != nullptr, "the decoder is NULL");
    const errorfloor::LpResult result = decoder->lp.decode(array_of(llr, length));
    if (x != nullptr) std::ranges::copy(result.x, x);
    if (objective != nullptr) *objective = result.objective;
    if (is_codeword != nullptr) *is_codeword = result.is_codeword ? 1 : 0;
  });
}

void ef_decoder_free(ef_decoder* decoder) { delete decoder; }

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

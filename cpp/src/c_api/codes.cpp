#include "c_api/handles.hpp"

using namespace errorfloor::c_api;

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

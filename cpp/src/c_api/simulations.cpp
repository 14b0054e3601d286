#include <algorithm>
#include <string_view>

#include "c_api/handles.hpp"

using namespace errorfloor::c_api;

struct ef_simulation {
  errorfloor::Simulation simulation;
};

ef_status ef_simulation_create(const ef_decoder* decoder, const ef_simulation_options* options,
                               ef_simulation** simulation) {
  return guarded([&] {
    clear_output(simulation);
    require(decoder != nullptr && options != nullptr, "the decoder or the options are NULL");
    const std::string_view ties = options->ties == nullptr ? "error" : options->ties;
    require(ties == "error" || ties == "random", "ties must be error or random");
    const auto information = array_of(options->information_bits, options->information_count);
    const errorfloor::SimulationOptions chosen{
        .channel =
            errorfloor::channel_named(options->channel == nullptr ? "awgn" : options->channel),
        .noise = options->noise,
        .seed = options->seed,
        .ties = ties == "error" ? errorfloor::Ties::error : errorfloor::Ties::random,
        .information_bits = {information.begin(), information.end()}};
    const auto* iterative = std::get_if<errorfloor::IterativeDecoder>(&decoder->kind);
    *simulation = new ef_simulation{iterative != nullptr
                                        ? errorfloor::Simulation(*iterative, chosen)
                                        : errorfloor::Simulation(decoder->graph, {}, chosen)};
  });
}

ef_status ef_count_errors(const ef_simulation* simulation, int64_t first, int64_t frames,
                          int64_t* count, ef_frame_error* errors, int64_t capacity) {
  return guarded([&] {
    require(simulation != nullptr && count != nullptr, "the simulation or the count is NULL");
    const std::size_t room = array_of(errors, capacity).size();
    const auto found = simulation->simulation.count_errors(first, frames).errors;
    *count = std::ssize(found);
    for (std::size_t index = 0; index < std::min(room, found.size()); ++index) {
      errors[index] = {.frame = found[index].frame,
                       .wrong_bits = found[index].wrong_bits,
                       .wrong_information_bits = found[index].wrong_information_bits,
                       .harms_information = found[index].harms_information ? 1 : 0};
    }
  });
}

ef_status ef_simulation_llrs(const ef_simulation* simulation, int64_t frame, double* llr,
                             int length) {
  return guarded([&] {
    require(simulation != nullptr && llr != nullptr, "the simulation or the array is NULL");
    const std::vector<double> drawn = simulation->simulation.llrs(frame, 1);
    require(length == std::ssize(drawn), "the length is not the code's");
    std::ranges::copy(drawn, llr);
  });
}

void ef_simulation_free(ef_simulation* simulation) { delete simulation; }

/* Counts the frame errors of a fixed-point decoder on a small quasi-cyclic code. */
#include <errorfloor/errorfloor.h>
#include <stdio.h>

enum { kSize = 31, kRows = 3, kColumns = 5, kChecks = kRows * kSize, kFrames = 100000 };

static ef_status create_tanner_code(ef_code** code) {
  const int shifts[kRows][kColumns] = {{1, 2, 4, 8, 16}, {5, 10, 20, 9, 18}, {25, 19, 7, 14, 28}};
  int starts[kChecks + 1] = {0};
  int indices[kChecks * kColumns];
  for (int check = 0; check < kChecks; ++check) {
    starts[check + 1] = starts[check] + kColumns;
    for (int column = 0; column < kColumns; ++column) {
      indices[starts[check] + column] =
          column * kSize + (check + shifts[check / kSize][column]) % kSize;
    }
  }
  return ef_code_create(kColumns * kSize, kChecks, starts, indices, 0, NULL, code);
}

int main(void) {
  /* Messages have 6 bits and posteriors 8, in steps of 0.5. */
  const ef_iterative_options chip = {.schedule = "layered",
                                     .iterations = 20,
                                     .offset = 0.5,
                                     .step = 0.5,
                                     .clip = 15.5,
                                     .posterior_clip = 63.5};
  const ef_simulation_options channel = {.noise = 0.78, .seed = 1, .ties = "random"};
  ef_code* code = NULL;
  ef_decoder* decoder = NULL;
  ef_simulation* simulation = NULL;
  int64_t errors = 0;

  const int failed = create_tanner_code(&code) ||
                     ef_iterative_decoder_create(code, &chip, &decoder) ||
                     ef_simulation_create(decoder, &channel, &simulation) ||
                     ef_count_errors(simulation, 0, kFrames, &errors, NULL, 0);
  if (failed) {
    fprintf(stderr, "%s\n", ef_last_error());
  } else {
    printf("estimated frame error rate: %.0e\n", (double)errors / kFrames);
  }
  ef_simulation_free(simulation);
  ef_decoder_free(decoder);
  ef_code_free(code);
  return failed;
}

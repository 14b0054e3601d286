/* Decodes one frame of the Hamming code, and searches it. */
#include <errorfloor/errorfloor.h>
#include <stdio.h>

int main(void) {
  const int starts[] = {0, 4, 8, 12};
  const int indices[] = {0, 1, 3, 4, 0, 2, 3, 5, 1, 2, 3, 6};
  const double llr[] = {1, 1, 1, -2, 3, 3, 3};
  ef_code* code = NULL;
  ef_decoder* decoder = NULL;
  ef_spectrum* spectrum = NULL;
  double x[7];
  double objective = 0;
  double weight = 0;

  const int failed = ef_code_create(7, 3, starts, indices, 0, NULL, &code) ||
                     ef_lp_decoder_create(code, &decoder) ||
                     ef_decode(decoder, llr, 7, x, &objective, NULL) ||
                     ef_search(code, "fast", "awgn", 200, 1, 8, 1, NULL, NULL, &spectrum) ||
                     ef_spectrum_get(spectrum, 0, &weight, NULL, 0, NULL);
  printf("errorfloor %s\n", ERRORFLOOR_VERSION_STRING);
  if (failed) {
    fprintf(stderr, "%s\n", ef_last_error());
  } else {
    printf("objective %g, lowest weight found: %.4f\n", objective, weight);
  }
  ef_spectrum_free(spectrum);
  ef_decoder_free(decoder);
  ef_code_free(code);
  return failed;
}

/* The C interface. Nothing here prints, exits or throws.
 *
 * Codes and search results never change, so threads may share them. A decoder is for one thread at
 * a time. Each handle is independent of those it was made from. Freeing NULL does nothing. */
#ifndef ERRORFLOOR_ERRORFLOOR_H
#define ERRORFLOOR_ERRORFLOOR_H

#include <stdint.h>

#include "errorfloor/export.h"
#include "errorfloor/version.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ef_code ef_code;
typedef struct ef_decoder ef_decoder;
typedef struct ef_spectrum ef_spectrum;

typedef enum ef_status {
  EF_OK = 0,
  EF_INVALID_ARGUMENT = 1,
  EF_SOLVER_ERROR = 2,
  EF_OUT_OF_MEMORY = 3,
  EF_CANCELLED = 4,
  EF_INTERNAL_ERROR = 5
} ef_status;

/* The cause of this thread's last failure, valid until its next one. */
ERRORFLOOR_API const char* ef_last_error(void);

/* Check a holds the bits indices[starts[a]] to indices[starts[a + 1] - 1], counted from 0.
 * `punctured` may be NULL if its count is 0. */
ERRORFLOOR_API ef_status ef_code_create(int bits, int checks, const int* starts, const int* indices,
                                        int punctured_count, const int* punctured, ef_code** code);
ERRORFLOOR_API int ef_code_bits(const ef_code* code);
ERRORFLOOR_API void ef_code_free(ef_code* code);

ERRORFLOOR_API ef_status ef_lp_decoder_create(const ef_code* code, ef_decoder** decoder);
/* `llr` and `x` have `length` entries, one per bit; a positive LLR favours 0. Any of the three
 * outputs may be NULL. A codeword from this decoder is a maximum-likelihood one. */
ERRORFLOOR_API ef_status ef_decode(ef_decoder* decoder, const double* llr, int length, double* x,
                                   double* objective, int* is_codeword);
ERRORFLOOR_API void ef_decoder_free(ef_decoder* decoder);

/* Called on the calling thread, about 20 times a second. Return 0 to go on, or 1 to cancel. */
typedef int (*ef_progress)(int64_t trials, double lowest, void* user_data);

/* `method` is "fast" or "lp", and `channel` "awgn", "bsc", "laplace" or "bec"; NULL means the
 * first. 0 threads means one per core. `progress` may be NULL. EF_CANCELLED still gives a spectrum.
 */
ERRORFLOOR_API ef_status ef_search(const ef_code* code, const char* method, const char* channel,
                                   int64_t trials, uint64_t seed, int keep, int threads,
                                   ef_progress progress, void* user_data, ef_spectrum** spectrum);
/* The number of distinct pseudo-codewords. Index 0 is the lowest. */
ERRORFLOOR_API int ef_spectrum_size(const ef_spectrum* spectrum);
/* `vector` has `length` entries, one per bit. Any of the three outputs may be NULL. A vector that
 * is no end point is proved to lie in the cone all the same. */
ERRORFLOOR_API ef_status ef_spectrum_get(const ef_spectrum* spectrum, int index, double* weight,
                                         double* vector, int length, int* is_end_point);
ERRORFLOOR_API void ef_spectrum_free(ef_spectrum* spectrum);

#ifdef __cplusplus
}
#endif

#endif

/* The C interface. Nothing here prints, exits or throws.
 *
 * An LP decoder is for one thread at a time. All other handles never change, so threads may share
 * them. Each handle is independent of those it was made from. Freeing NULL does nothing. */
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
typedef struct ef_simulation ef_simulation;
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
/* The same for frames one after another, which is faster. Each output has room for all of them. */
ERRORFLOOR_API ef_status ef_decode_batch(ef_decoder* decoder, const double* llrs, int frames,
                                         int length, double* x, double* objectives,
                                         int* is_codeword);

/* A member that is 0 or NULL has its default. iterative_decoder.hpp has the details. */
typedef struct ef_iterative_options {
  const char* rule;     /* "min-sum", the default, or "sum-product" */
  const char* schedule; /* "flooding", the default, or "layered" */
  int iterations;       /* 50 by default */
  int no_early_stop;
  /* For min-sum only. A number of b bits has the clip (2^(b - 1) - 1) * step. */
  double scale;
  double offset;
  double step;
  double clip;
  double channel_clip;
  double posterior_clip;
  /* The checks form so many equal layers, which take their turns in the given order. */
  int layers;
  const int* layer_order;
} ef_iterative_options;

/* `options` may be NULL. */
ERRORFLOOR_API ef_status ef_iterative_decoder_create(const ef_code* code,
                                                     const ef_iterative_options* options,
                                                     ef_decoder** decoder);
/* `llrs` and `posteriors` hold frames of `length` entries one after another, and the other two an
 * entry per frame. Any output may be NULL. A bit is decided as 1 unless its posterior is above 0.
 */
ERRORFLOOR_API ef_status ef_decode_iteratively(const ef_decoder* decoder, const double* llrs,
                                               int frames, int length, double* posteriors,
                                               int* iterations, int* is_codeword);
ERRORFLOOR_API void ef_decoder_free(ef_decoder* decoder);

/* Only `noise` has to be set. simulation.hpp has the details. */
typedef struct ef_simulation_options {
  const char* channel; /* "awgn", the default, or "bsc" */
  double noise;        /* The deviation of the noise on a signal of 1, or the chance of a flip. */
  uint64_t seed;
  const char* ties; /* "error", the default, or "random" */
  int information_count;
  const int* information_bits;
} ef_simulation_options;

typedef struct ef_frame_error {
  int64_t frame;
  int wrong_bits;
  int wrong_information_bits;
  int harms_information;
} ef_frame_error;

/* For a decoder of either kind. A frame depends only on the options and its number. */
ERRORFLOOR_API ef_status ef_simulation_create(const ef_decoder* decoder,
                                              const ef_simulation_options* options,
                                              ef_simulation** simulation);
/* Decodes `frames` frames from number `first` on, and gives the `count` of those that fail. The
 * first `capacity` of them are written to `errors`, which may be NULL if that is 0. */
ERRORFLOOR_API ef_status ef_count_errors(const ef_simulation* simulation, int64_t first,
                                         int64_t frames, int64_t* count, ef_frame_error* errors,
                                         int64_t capacity);
/* One frame's LLRs for the zero word, after a fixed-point decoder has quantised them. */
ERRORFLOOR_API ef_status ef_simulation_llrs(const ef_simulation* simulation, int64_t frame,
                                            double* llr, int length);
ERRORFLOOR_API void ef_simulation_free(ef_simulation* simulation);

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

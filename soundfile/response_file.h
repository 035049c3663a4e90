/* Reads impulse responses and FIR correction filters from sound files. */
#pragma once

#include "dsp/convolution/correction.h"
#include "dsp/reverb/response.h"

enum {
    MAX_RESPONSE_SECONDS = 60,
    MAX_FIR_SECONDS = 2,
    MAX_FIR_GAIN_DB = 24,
};

/* Reads an impulse response at `sample_rate`, or at the file's own rate if that is 0, and scales
 * its peak to 1. On failure there is nothing to release, and the error names the file. */
bool response_read(ImpulseResponse *response, const char *file_path, ResponseFormat format,
                   unsigned sample_rate, Error *error);

/* Works like response_read(), but keeps the file's level and takes the length limit from the
 * caller. `response` must be zeroed first. */
bool response_read_unscaled(ImpulseResponse *response, const char *file_path, unsigned sample_rate,
                            int longest_seconds, Error *error);

/* Reads one or two correction filters, and keeps their gain. A mono file gives the same filter for
 * both. Call free() on each filter's `taps` whether it succeeds or not. */
bool fir_read(Fir *firs, size_t count, const char *file_path, unsigned sample_rate, Error *error);

#pragma once

#include "dsp/convolution/correction.h"
#include "dsp/reverb/response.h"

enum {
    MAX_RESPONSE_SECONDS = 60,
    MAX_FIR_SECONDS = 2,
    MAX_FIR_GAIN_DB = 24,
};

/* Reads an impulse response at that rate; 0 is the file's own. On failure there is nothing to
 * release, and the error names the file. */
bool response_read(Response *response, const char *file_path, ResponseFormat format,
                   unsigned sample_rate, Error *error);

/* The same, with its own level and a limit of one's own. The response must start as zeros. */
bool response_read_unscaled(Response *response, const char *file_path, unsigned sample_rate,
                            int longest_seconds, Error *error);

/* Reads one or two correction filters, which keep their gain; a mono file gives both. Release each
 * with free(fir->taps), whatever the result. */
bool fir_read(Fir *firs, size_t count, const char *file_path, unsigned sample_rate, Error *error);

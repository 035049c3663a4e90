#pragma once

#include "dsp/reverb/response.h"
#include "dsp/speakers/correction.h"

enum {
    MAX_RESPONSE_SECONDS = 60,
    MAX_FIR_SECONDS = 2,
    MAX_FIR_GAIN_DB = 24,
};

/* Reads an impulse response at that rate; 0 is the file's own. On failure there is nothing to
 * release, and the error names the file. */
bool response_read(Response *response, const char *path, ResponseFormat format,
                   unsigned sample_rate, Error *error);

/* The same for a correction filter, which keeps its gain. Release with free(fir->taps), whatever
 * the result. */
bool fir_read(Fir *fir, const char *path, unsigned sample_rate, Error *error);

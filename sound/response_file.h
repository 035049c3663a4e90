#pragma once

#include "dsp/reverb/response.h"

enum {
    MAX_RESPONSE_SECONDS = 60
};

/* Reads an impulse response at that rate; 0 is the file's own. On failure there is nothing to
 * release, and the error names the file. */
bool response_read(Response *response, const char *path, ResponseFormat format,
                   unsigned sample_rate, Error *error);

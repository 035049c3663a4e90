#pragma once

#include "dsp/core/format.h"
#include "dsp/reverb/response.h"
#include "dsp/reverb/tank.h"

enum {
    MAX_CONVOLUTION_MEBIBYTES = 1024
};

/* Whether convolution_create() would accept the response at that rate. */
bool convolution_accepts(const Response *response, const ReturnLayout *return_layout, Error *error);

/* The tank of `convolution`. The response has the format's rate. NULL on failure. */
Tank *convolution_create(const Format *format, const Response *response,
                         const ReturnLayout *return_layout, Error *error);

/* The convolution reverb, which plays an impulse response from a file. */
#pragma once

#include "dsp/core/format.h"
#include "dsp/reverb/response.h"
#include "dsp/reverb/tank.h"

enum {
    MAX_CONVOLUTION_MEBIBYTES = 1024
};

/* Returns true if convolution_create() would accept the response at the response's own sample
 * rate. */
bool convolution_accepts(const ImpulseResponse *response, const ReturnLayout *return_layout,
                         Error *error);

/* Creates the tank for `convolution`. The response must have the format's sample rate. Returns NULL
 * on failure. */
Tank *convolution_create(const EngineFormat *format, const ImpulseResponse *response,
                         const ReturnLayout *return_layout, Error *error);

/* A reverb's impulse response (IR) as it was read from its file, and the mapping from its channels
 * to the reverb's returns. */
#pragma once

#include "base/error.h"
#include "dsp/core/bus.h"
#include "dsp/core/return_layout.h"

typedef enum {
    RESPONSE_AUTO, /* The number of channels decides the format. */
    RESPONSE_SPEAKERS,
    RESPONSE_AMBIX,
    RESPONSE_FUMA,
} ResponseFormat;

/* Release a response with free(response->channels.samples). */
typedef struct {
    Bus channels;
    size_t frames;
    unsigned sample_rate;
    ResponseFormat format;
} ImpulseResponse;

/* Returns false if it is not clear which channel is meant for which loudspeaker. */
bool response_fits(const ImpulseResponse *response, const ReturnLayout *return_layout,
                   Error *error);

/* Returns true if each ear gets one channel unchanged, which is right for a binaural recording
 * (BRIR). */
bool response_is_binaural(const ImpulseResponse *response, const ReturnLayout *return_layout);

/* Returns the length of each return's response. Decorrelation may make it longer than the file. */
size_t response_return_frames(const ImpulseResponse *response, const ReturnLayout *return_layout);

/* Writes the response of one return to `samples`, which needs room for response_return_frames()
 * frames. Returns false when out of memory. */
bool response_make_return(const ImpulseResponse *response, const ReturnLayout *return_layout,
                          size_t return_index, float *samples);

/* An impulse response as its file has it, and what each return plays of it. */
#pragma once

#include "base/error.h"
#include "dsp/core/bus.h"
#include "dsp/core/return_layout.h"

typedef enum {
    RESPONSE_AUTO, /* by the number of channels */
    RESPONSE_SPEAKERS,
    RESPONSE_AMBIX,
    RESPONSE_FUMA,
} ResponseFormat;

/* Release with free(response->channels.samples). */
typedef struct {
    Bus channels;
    size_t frames;
    unsigned sample_rate;
    ResponseFormat format;
} Response;

/* False if there is no telling which channel is meant for which loudspeaker. */
bool response_fits(const Response *response, const ReturnLayout *return_layout, Error *error);

/* Whether the ears get a channel each as it stands, as is right for a binaural recording. */
bool response_is_binaural(const Response *response, const ReturnLayout *return_layout);

/* The length of each return's response, which decorrelation may add to. */
size_t response_return_frames(const Response *response, const ReturnLayout *return_layout);

/* Writes that many frames. False when out of memory. */
bool response_make_return(const Response *response, const ReturnLayout *return_layout,
                          size_t return_index, float *samples);

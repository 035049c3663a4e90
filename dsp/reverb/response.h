/* An impulse response as its file has it, and what each return plays of it. */
#pragma once

#include "base/error.h"
#include "dsp/bus.h"
#include "dsp/layout.h"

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

typedef struct {
    Vector direction;
    uint32_t output;
} Return;

/* The returns of a reverb: the two ears, or each loudspeaker that is not a subwoofer. A disabled
 * one keeps its return, so that the tail rings on when an amplifier fails. */
typedef struct {
    Return speakers[MAX_OUTPUTS];
    size_t count;
    size_t output_count;
    bool is_headphones;
    Slice played; /* of the returns; a convolution leaves the others silent */
} Audience;

void audience_init(Audience *audience, const Layout *layout, bool is_headphones);

/* Leaves out the returns that those outputs do not need. */
void audience_narrow(Audience *audience, const Layout *layout, Slice outputs);

/* False if there is no telling which channel is meant for which loudspeaker. */
bool response_fits(const Response *response, const Audience *audience, Error *error);

/* Whether the ears get a channel each as it stands, as is right for a binaural recording. */
bool response_is_binaural(const Response *response, const Audience *audience);

/* The length of each return's response, which decorrelation may add to. */
size_t response_return_frames(const Response *response, const Audience *audience);

/* Writes that many frames. False when out of memory. */
bool response_make_return(const Response *response, const Audience *audience, size_t number,
                          float *samples);

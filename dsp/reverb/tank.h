/* The part of a reverb that rings. Return n is h[n] convolved with the sum of the global input and
 * local input n, and the responses h together have unit energy. */
#pragma once

#include "dsp/convolution/late_stage.h"
#include "dsp/filters/bands.h"

/* Each is NULL where it is silent. */
typedef struct {
    const float *global;
    const float *const *locals;
} TankInputs;

typedef struct TankKind TankKind;

/* A tank's state begins with this. */
typedef struct {
    const TankKind *kind;
    bool is_ringing; /* if not, its returns are zeros until there is input */
} Tank;

/* All of its functions but the first are real-time. */
struct TankKind {
    /* Whether its response may hold long silences, so that quiet returns prove nothing. */
    bool may_have_gaps;

    void (*destroy)(Tank *tank);

    /* Starts a tick. The times are NULL if they have not changed, which they have in the first. */
    void (*tune)(Tank *tank, const Bands *t60_seconds);

    /* Fills the returns, which are clear, with one span. */
    void (*render)(Tank *tank, TankInputs inputs, const Bus *returns, HostTiming *host_timing,
                   Span span);

    /* As delay_line_wipe(). The inputs must stay silent until it is done. */
    bool (*wipe)(Tank *tank, size_t *budget_frames);
};

/* The interface of a tank, which is the part of a reverb that makes the tail. Return n is the
 * impulse response h[n] convolved with the sum of the global input and local input n. All the
 * responses h together have unit energy. */
#pragma once

#include "dsp/convolution/late_stage.h"
#include "dsp/filters/bands.h"

/* The pointer to an input is NULL when that input is silent. */
typedef struct {
    const float *global;
    const float *const *locals;
} TankInputs;

typedef struct TankKind TankKind;

/* This is the first field of the struct of every kind of tank. */
typedef struct {
    const TankKind *kind;
    bool is_ringing; /* While this is false, the returns stay zero until there is input. */
} Tank;

/* The functions of one kind of tank. All of them are real-time safe, except destroy(). */
struct TankKind {
    /* This is true if the response may contain long silences. Quiet returns then do not prove that
     * the tail has ended. */
    bool may_have_gaps;

    void (*destroy)(Tank *tank);

    /* Call this at the start of each tick. `t60_seconds` is NULL if the times have not changed. It
     * is never NULL in the first tick. */
    void (*tune)(Tank *tank, const Bands *t60_seconds);

    /* Fills the returns with one span. The caller must clear them first. */
    void (*render)(Tank *tank, TankInputs inputs, const Bus *returns, HostTiming *host_timing,
                   Span span);

    /* Works like delay_line_wipe(). The inputs must stay silent until the wipe is complete. */
    bool (*wipe)(Tank *tank, size_t *budget_frames);
};

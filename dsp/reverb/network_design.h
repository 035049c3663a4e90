/* The four algorithmic reverbs are one network with different numbers in it:
 *
 *   input -> level filter -> allpasses -> delay lines -> taps -> returns
 *                                          ^       |
 *                                       matrix <- decay filters
 *
 * In the classics the matrix is left out, which makes each line a comb. Their allpasses come before
 * the combs here, which is the same filter and lets all returns share them. */
#pragma once

#include "dsp/core/format.h"
#include "dsp/filters/bands.h"
#include "dsp/reverb/type.h"

enum {
    MAX_LINES = HADAMARD_SIZE,
    MAX_DIFFUSERS = 6,
};

typedef struct {
    size_t delay_frames;
    float gain;
} LineTap;

typedef struct {
    Format format;
    ReverbType type;
    Bands warped_bands;
    size_t line_count;
    size_t line_frames[MAX_LINES];
    float line_signs[MAX_LINES]; /* of the input */
    size_t diffuser_count;
    size_t diffuser_frames[MAX_DIFFUSERS];
    /* How far beyond a line's end a tap may be. */
    size_t overhang_frames;
    /* For each return, one on each line. Their different places decorrelate the returns. */
    LineTap (*taps)[MAX_LINES];
} NetworkDesign;

/* What depends on the decay time. */
typedef struct {
    Biquad level[BAND_SECTIONS];
    float diffuser_gains[MAX_DIFFUSERS];
    Biquad decays[MAX_LINES][BAND_SECTIONS];
} Tuning;

/* False when out of memory. Release with free(blueprint->taps). */
bool network_design_init(NetworkDesign *design, const Format *format, ReverbType type,
                         size_t return_count);

/* The level filter gives the response unit energy. It is at the input, so a shorter time can never
 * turn up a tail that is already ringing. */
REALTIME void network_design_tune(const NetworkDesign *design, Bands t60_seconds, Tuning *tuning);

/* The delay lengths, taps and filters of the four algorithmic reverbs. All four use the same
 * feedback delay network (FDN) with different values:
 *
 *   input -> level filter -> allpasses -> delay lines -> taps -> returns
 *                                          ^       |
 *                                       matrix <- decay filters
 *
 * The classic reverbs (`schroeder`, `moorer` and `jcrev`) leave out the matrix, which makes each
 * line a comb filter. Here their allpass filters come before the combs. That gives the same
 * response, and lets all returns share the allpass filters. */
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
    EngineFormat format;
    ReverbType type;
    Bands warped_bands;
    size_t line_count;
    size_t line_frames[MAX_LINES];
    float line_signs[MAX_LINES]; /* The input enters each line with this sign. */
    size_t diffuser_count;
    size_t diffuser_frames[MAX_DIFFUSERS];
    /* A tap may lie up to this many frames beyond the end of a line. */
    size_t overhang_frames;
    /* Each return has one tap on each line, as [return][line]. The different tap positions
     * decorrelate the returns. */
    LineTap (*taps)[MAX_LINES];
} NetworkDesign;

/* Holds the coefficients that depend on the decay time. */
typedef struct {
    Biquad level[BAND_SECTIONS];
    float diffuser_gains[MAX_DIFFUSERS];
    Biquad decays[MAX_LINES][BAND_SECTIONS];
} Tuning;

/* Returns false when out of memory. Release the design with free(design->taps). */
bool network_design_init(NetworkDesign *design, const EngineFormat *format, ReverbType type,
                         size_t return_count);

/* Computes the tuning for the given decay times. The level filter gives the response unit energy.
 * That filter is at the input, so a shorter decay time never makes a tail louder that is already
 * ringing. */
REALTIME void network_design_tune(const NetworkDesign *design, Bands t60_seconds, Tuning *tuning);

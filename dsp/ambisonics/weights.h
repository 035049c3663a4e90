/* The gain of each order in a decoder, which shapes a source's lobe (Daniel 2000). */
#pragma once

#include "dsp/ambisonics/harmonics.h"

typedef enum {
    WEIGHTS_MAX_RE,   /* the most concentrated energy */
    WEIGHTS_BASIC,    /* the right velocity at the centre */
    WEIGHTS_IN_PHASE, /* nothing from the opposite side */
    WEIGHTS_DUAL,     /* basic in the bass, and max-rE above */
} Weights;

typedef struct {
    double at[MAX_AMBISONIC_ORDER + 1];
} OrderGains;

/* For one band, so not for WEIGHTS_DUAL. */
OrderGains weights_of(Weights weights, unsigned order, bool is_flat);

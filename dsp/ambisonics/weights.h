/* The order weights of a decoder (max-rE, basic and in-phase). They set the gain of each order,
 * which shapes a source's lobe (Daniel 2000). */
#pragma once

#include "dsp/ambisonics/harmonics.h"

typedef enum {
    WEIGHTS_MAX_RE,   /* Concentrates the energy as much as possible. */
    WEIGHTS_BASIC,    /* Gives the correct particle velocity at the centre. */
    WEIGHTS_IN_PHASE, /* Plays nothing from the side opposite the source. */
    WEIGHTS_DUAL,     /* Uses basic weights in the bass, and max-rE above. */
} DecoderWeighting;

typedef struct {
    double at[MAX_AMBISONIC_ORDER + 1];
} OrderGains;

/* Returns the gains for one band, so `weights` must not be WEIGHTS_DUAL. */
OrderGains weights_of(DecoderWeighting weights, unsigned order, bool is_flat);

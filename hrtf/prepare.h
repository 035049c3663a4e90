/* Turns measured HRIRs or BRIRs into an HRTF set that can be played at the running sample rate. The
 * interaural time difference (ITD) is kept apart from the filters, so that each can be interpolated
 * separately. */
#pragma once

#include "dsp/core/format.h"
#include "hrtf/measurements.h"

typedef enum {
    EQUALISATION_DIFFUSE,
    EQUALISATION_NONE,
} Equalisation;

typedef struct {
    const EngineFormat *format;
    Equalisation equalisation;
    size_t taps; /* Limits the length of the filters. With 0 they keep their whole length. */
    bool has_near_field;
    double radius; /* This is the head's radius in metres, for the near-field correction. */
} HrtfSetup;

/* Returns NULL on failure. It takes about 0.1 s for each thousand measurements, so call it on a
 * worker thread. */
HrtfSet *hrtf_prepare(const Measurements *measurements, const HrtfSetup *setup, Error *error);

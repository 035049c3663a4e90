/* What a head does to a near source that it does not do to a far one: a rigid sphere's response at
 * the source's distance, over that at the distance that was measured. A gain and a first-order
 * shelf are within 1.5 dB of it. */
#pragma once

#include "dsp/core/curve.h"
#include "dsp/core/tick.h"

/* In metres. Beyond it there is no correction, so a source at its default place costs nothing. */
#define NEAR_FIELD_REACH 1.0

enum {
    NEAR_ANGLES = 19,
    NEAR_DISTANCES = 13,
};

typedef struct {
    double low_db, high_db;
} NearLevels;

typedef struct {
    double radius;
    float pole;
    /* In even steps of one over the distance, and of the angle from the ear's axis. */
    NearLevels table[NEAR_DISTANCES][NEAR_ANGLES];
} NearField;

void near_field_init(NearField *near, double radius, unsigned sample_rate);

/* For one ear. `cosine` is that of the angle between its axis and the source. */
REALTIME NearLevels near_field_correction(const NearField *near, double cosine, double distance,
                                          double measured_distance);

/* Adds a low-passed copy to a signal. All zeros is off, and costs nothing. */
typedef struct {
    Fader depth;
    float state;
} NearShelf;

REALTIME void near_shelf_run(NearShelf *shelf, const NearField *near, float *samples, Span span);

/* Near-field correction of HRTFs, for sources that are close to the listener's head. The correction
 * is a rigid sphere's response at the source's distance, divided by its response at the distance
 * where the HRTF was measured. A gain and a first-order shelf filter match it within 1.5 dB. */
#pragma once

#include "dsp/core/curve.h"
#include "dsp/core/tick.h"

/* There is no correction beyond this many metres, so a source at its default position costs
 * nothing. */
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
    /* The rows are evenly spaced in 1 / distance, and the columns in the angle from the ear's
     * axis. */
    NearLevels table[NEAR_DISTANCES][NEAR_ANGLES];
} NearField;

void near_field_init(NearField *near, double radius, unsigned sample_rate);

/* Returns the correction for one ear. `cosine` is the cosine of the angle between the ear's axis
 * and the source. The distances are in metres. */
REALTIME NearLevels near_field_correction(const NearField *near, double cosine, double distance,
                                          double measured_distance);

/* A shelf filter that adds a low-passed copy of a signal to the signal. A zeroed struct is off and
 * costs nothing. */
typedef struct {
    Fader depth;
    float state;
} NearShelf;

REALTIME void near_shelf_run(NearShelf *shelf, const NearField *near, float *samples, Span span);

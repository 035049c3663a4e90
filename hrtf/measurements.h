/* Head-related impulse responses as a file holds them, in our coordinates. */
#pragma once

#include "dsp/head.h"

typedef struct {
    Vector direction; /* of unit length */
    double distance;
    const float *responses[EAR_COUNT];
    double lag_seconds; /* of the left ear behind the right, beyond what the responses hold */
} Measurement;

typedef struct {
    Measurement *all;
    size_t count;
    size_t response_frames;
    double sample_rate;
    float *samples; /* what the responses point into */
} Measurements;

/* Makes room for them, all zeros. False when out of memory. */
bool measurements_allocate(Measurements *measurements, size_t count, size_t response_frames,
                           double sample_rate);

/* Where in `samples` a response is kept: by measurement, then by ear, as in a SOFA file. */
float *measurements_slot(const Measurements *measurements, size_t index, size_t ear);

/* Where a direction was measured more than once, keeps the furthest measurement. */
void measurements_keep_one_per_direction(Measurements *measurements);

void measurements_release(Measurements *measurements);

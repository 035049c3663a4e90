/* Samples the arrival times of a source's direct sound and first-order reflections at equal steps
 * of time, while the engine moves the source. */
#pragma once

#include <stdio.h>

#include "config/show/setup.h"
#include "engine/control/telemetry_reader.h"

enum {
    MAX_RHYTHM_STEPS = 100000,
    MAX_RHYTHM_SECONDS = 4 * 60 * 60,
};

typedef struct {
    size_t source;
    /* This is the duration. 0 means as long as the score or the longest trajectory. */
    double seconds;
    double step_seconds;
    double stretch; /* The arrival times are multiplied by this factor. */

    Arrivals *steps; /* The caller releases this with free(). */
    size_t count;
} Rhythm;

/* Plays the setup with no input, and fills in `steps` and `count`. */
bool rhythm_sample(Rhythm *rhythm, const ShowSetup *setup, Error *error);

/* Each of these is a StreamWriter (see base/atomic_file.h). */
bool rhythm_write_csv(FILE *stream, const void *rhythm, Error *error);
bool rhythm_write_midi(FILE *stream, const void *rhythm, Error *error);

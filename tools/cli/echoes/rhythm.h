/* A source's echoes at even steps of time, as the engine moves it. */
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
    double seconds; /* 0 for as long as the score or the longest path */
    double step_seconds;
    double stretch; /* a factor on the arrivals' times */

    Arrivals *steps; /* release with free() */
    size_t count;
} Rhythm;

/* Plays the setup, with no input, and fills in the last two. */
bool rhythm_sample(Rhythm *rhythm, const Setup *setup, Error *error);

/* Each is a StreamWriter of new_file.h. */
bool rhythm_write_csv(FILE *stream, const void *rhythm, Error *error);
bool rhythm_write_midi(FILE *stream, const void *rhythm, Error *error);

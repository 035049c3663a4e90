/* Synthesises the demo's three plucked instruments. They are bright and have sharp attacks, because
 * the ear localises such sounds best. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/os/realtime.h"
#include "dsp/core/geometry.h"

enum {
    INSTRUMENT_COUNT = 3,
    TUNE_LENGTH = 8,
};

typedef struct {
    const char *name;
    double note_seconds;
    double brightness;
    int tune[TUNE_LENGTH];   /* These are MIDI note numbers. */
    double seconds_per_turn; /* A negative value turns anticlockwise. */
} Instrument;

extern const Instrument instruments[INSTRUMENT_COUNT];

typedef struct {
    double sample_rate;
    uint64_t frame;
} Ensemble;

REALTIME void ensemble_play(Ensemble *ensemble, float *const outputs[INSTRUMENT_COUNT],
                            size_t frames);

Polar instrument_position(const Instrument *instrument, double seconds);

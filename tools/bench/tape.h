/* The benchmark's ends of the JACK graph: a known signal into the daemon, and a loop of tape that
 * keeps what comes out, with the time of each frame. */
#pragma once

#include <jack/jack.h>
#include <stdint.h>

#include "base/error.h"

/* tools/bench-control starts the daemon with as many, on a ring. */
enum {
    SOURCE_COUNT = 64,
    OUTPUT_COUNT = 8,
};

typedef enum {
    /* Source 1 has a constant, so its gains can be read at every frame. */
    SIGNAL_CONSTANT,
    /* The sources take turns, a frame each, so the gains of all can be told apart. */
    SIGNAL_TURNS,
} Signal;

typedef struct {
    jack_nframes_t frame;
    /* On JACK's clock, from when its cycle really began. jack_frames_to_time() is a filtered guess
     * at that, which can be tens of milliseconds out for seconds after an xrun. */
    double seconds;
    float outputs[OUTPUT_COUNT];
} Moment;

typedef struct Tape Tape;

Tape *tape_start(Signal signal, Error *error);
void tape_stop(Tape *tape);

jack_client_t *tape_client(const Tape *tape);
unsigned tape_xruns(const Tape *tape);

/* Now, on JACK's clock. */
double tape_seconds(void);

/* How many frames have been recorded. The last second of them can be read. */
uint64_t tape_length(const Tape *tape);
const Moment *tape_at(const Tape *tape, uint64_t index);

/* Waits for so many more seconds of sound. False if JACK has stopped. */
bool tape_run(const Tape *tape, double seconds, Error *error);

/* Which source, from 0, is heard at that moment under SIGNAL_TURNS. */
static inline size_t moment_source(const Moment *moment)
{
    return moment->frame % SOURCE_COUNT;
}

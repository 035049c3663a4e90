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
    SIGNAL_ROUND_ROBIN,
} Signal;

typedef struct {
    jack_nframes_t frame;
    /* On JACK's clock, from when its cycle really began. jack_frames_to_time() is a filtered guess
     * at that, which can be tens of milliseconds out for seconds after an xrun. */
    double seconds;
    float outputs[OUTPUT_COUNT];
} RecordedFrame;

typedef struct Probe Probe;

Probe *probe_start(Signal signal, Error *error);
void probe_stop(Probe *probe);

jack_client_t *probe_client(const Probe *probe);
unsigned probe_xruns(const Probe *probe);

/* Now, on JACK's clock. */
double probe_clock_seconds(void);

/* How many frames have been recorded. The last second of them can be read. */
uint64_t probe_length(const Probe *probe);
const RecordedFrame *probe_at(const Probe *probe, uint64_t index);

/* Waits for so many more seconds of sound. False if JACK has stopped. */
bool probe_wait(const Probe *probe, double seconds, Error *error);

/* Which source, from 0, is heard at that moment under SIGNAL_ROUND_ROBIN. */
static inline size_t recorded_source(const RecordedFrame *recorded)
{
    return recorded->frame % SOURCE_COUNT;
}

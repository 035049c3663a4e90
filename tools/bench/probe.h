/* The probe is the benchmark's two ends of the JACK graph. It plays a known signal into the daemon,
 * and records the daemon's outputs into a ring buffer, with the time of each frame. */
#pragma once

#include <jack/jack.h>
#include <stdint.h>

#include "base/error.h"

/* tools/bench-control starts the daemon with these counts, and with the loudspeakers in a ring. */
enum {
    SOURCE_COUNT = 64,
    OUTPUT_COUNT = 8,
};

typedef enum {
    /* Source 1 gets a constant signal, so its gains can be read at every frame. */
    SIGNAL_CONSTANT,
    /* The sources take turns, one frame each, so the gains of every source can be read
     * separately. */
    SIGNAL_ROUND_ROBIN,
} TestSignal;

typedef struct {
    jack_nframes_t frame;
    /* This time is on JACK's clock, and is counted from when the frame's cycle really began.
     * jack_frames_to_time() gives only a filtered estimate, which can be wrong by tens of
     * milliseconds for seconds after an xrun. */
    double seconds;
    float outputs[OUTPUT_COUNT];
} RecordedFrame;

typedef struct Probe Probe;

Probe *probe_start(TestSignal signal, Error *error);
void probe_stop(Probe *probe);

jack_client_t *probe_client(const Probe *probe);
unsigned probe_xruns(const Probe *probe);

/* Returns the current time on JACK's clock. */
double probe_clock_seconds(void);

/* Returns how many frames have been recorded. probe_at() can read the last second of them. */
uint64_t probe_length(const Probe *probe);
const RecordedFrame *probe_at(const Probe *probe, uint64_t index);

/* Waits until `seconds` more of sound have been recorded. Returns false if JACK has stopped. */
bool probe_wait(const Probe *probe, double seconds, Error *error);

/* Returns the index, from 0, of the source that is heard in that frame with SIGNAL_ROUND_ROBIN. */
static inline size_t recorded_source(const RecordedFrame *recorded)
{
    return recorded->frame % SOURCE_COUNT;
}

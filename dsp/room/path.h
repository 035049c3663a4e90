/* One way for a source's sound to reach the listener, or one of Moore's windows: a delay, then a
 * filter for the air and the walls. Its gain is left to the method. */
#pragma once

#include "dsp/filters/filter_queue.h"
#include "dsp/room/acoustics.h"
#include "dsp/room/tap.h"

typedef enum {
    /* As much later than the direct sound as the geometry of this moment says. */
    TIMING_AFTER_DIRECT,
    /* The whole time of travel, from where the source was when the sound left it. */
    TIMING_TRAVEL,
    TIMING_NONE,
} PathTiming;

/* Where a path goes. It stays good until the source or the scenery changes. */
typedef struct {
    const Emitter *emitter;
    const SourceSignal *source_signal;
    size_t image;
    Vector end;
    double metres;
    double direct_metres;
    double air; /* the factor on its absorption */
    PathTiming timing;
    bool turns_with_listener; /* its end does, as a window does */
    bool is_heard;
} PathGeometry;

/* All zeros is a closed path. */
typedef struct {
    Cascade filter;
    Tap tap;
    PathTiming timing;
    double travel_frames;
    double air_metres;

    /* Each counts down once it is no longer needed, so that fades and filters can run out. */
    uint8_t open_ticks, air_ticks, wall_filter_ticks;
    bool is_ringing;
    /* It needs no path_move() for as long as its way stays the same. */
    bool is_still;
} Path;

/* Starts a tick. A path opens with no fade, so its gain must rise from zero. */
REALTIME void path_move(Path *path, const Acoustics *acoustics, const PathGeometry *geometry);

/* Whether path_render() would do no more than return the feed's samples. */
REALTIME bool path_is_bypassed(const Path *path);

/* Returns the span, or NULL for silence. It may be in `buffer`, which has room for a tick, and is
 * good once the queue has been flushed. */
REALTIME const float *path_render(Path *path, const SourceSignal *source_signal, float *buffer,
                                  FilterQueue *queue);

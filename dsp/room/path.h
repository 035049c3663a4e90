/* One propagation path from a source to the listener, or to a window (a loudspeaker) of Moore's
 * model. It is a delay followed by a filter for air absorption and wall absorption. The rendering
 * method applies the gain. */
#pragma once

#include "dsp/filters/filter_queue.h"
#include "dsp/room/acoustics.h"
#include "dsp/room/tap.h"

typedef enum {
    /* The delay is the extra travel time over the direct path, computed from the current
     * positions. */
    TIMING_AFTER_DIRECT,
    /* The delay is the whole travel time, from where the source was when it emitted the sound. */
    TIMING_TRAVEL,
    TIMING_NONE,
} PathTiming;

/* Describes the route of a path. It stays valid until the source or the tick state changes. */
typedef struct {
    const Emitter *emitter;
    const SourceSignal *source_signal;
    size_t image;
    Vector end;
    double metres;
    double direct_metres;
    double air; /* This factor scales the air absorption. */
    PathTiming timing;
    /* This is true if the end turns with the listener, as a window does. */
    bool turns_with_listener;
    bool is_heard;
} PathGeometry;

/* A zeroed struct is a closed path. */
typedef struct {
    Cascade filter;
    Tap tap;
    PathTiming timing;
    double travel_frames;
    double air_metres;

    /* Each counter runs down once its stage is no longer needed, so that fades and filters can
     * finish. */
    uint8_t open_ticks, air_ticks, wall_filter_ticks;
    bool is_ringing;
    /* While this is true and the geometry stays the same, path_move() need not be called. */
    bool is_still;
} Path;

/* Call this at the start of each tick. A path opens with no fade, so the caller must raise its gain
 * from zero. */
REALTIME void path_move(Path *path, const Acoustics *acoustics, const PathGeometry *geometry);

/* Returns true if path_render() would only return the source signal's samples unchanged. */
REALTIME bool path_is_bypassed(const Path *path);

/* Returns the samples of the span, or NULL for silence. They may be in `buffer`, which must have
 * room for a tick. They are valid only after the queue has been flushed. */
REALTIME const float *path_render(Path *path, const SourceSignal *source_signal, float *buffer,
                                  FilterQueue *queue);

/* The direct sound and the image sources of every source, as the listener finds them. Each is a
 * signal and a placement, and to a method one is like another. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/source_partition.h"
#include "dsp/room/path.h"

/* The direct paths come first, one for each source; then the reflections, source by source. */
typedef struct {
    SourcePartition source_partition;
    size_t source_count; /* in the roster */
    size_t image_count;  /* for each source */
    size_t count;
    Path *paths;
    Placement *placements;
    const float **signals; /* of the last span; NULL where it is silent */
    Bus buffers;
    bool *is_bypassed; /* for each source: its direct path passes its feed on as it is */
} Paths;

/* False when out of memory; paths_release() is safe either way. */
bool paths_allocate(Paths *paths, const Format *format, SourcePartition source_partition,
                    unsigned order);
void paths_release(Paths *paths);
size_t paths_source_of(size_t path, size_t source_count, unsigned order);

REALTIME static inline size_t paths_index(const Paths *paths, size_t source, size_t image)
{
    const size_t first_reflection = paths->source_count + source * (paths->image_count - 1);
    return image == 0 ? source : first_reflection + image - 1;
}

/* Starts a tick for one source, which plays by `method`. With `may_have_changed`, it may have
 * changed. False once it needs no further call until then. The feeds, here and below, are those of
 * all sources. */
REALTIME bool paths_update(Paths *paths, const Acoustics *acoustics,
                           const SourceSignal *source_signals, size_t source, FadingChoice method,
                           bool may_have_changed);

REALTIME void paths_render(Paths *paths, const SourceSignal *source_signals, const Kernels *kernels,
                           Span span);

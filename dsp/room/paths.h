/* The direct sound and the early reflections (image sources) of every source, relative to the
 * listener. Each path gives a signal and a placement, and a rendering method treats all paths in
 * the same way. */
#pragma once

#include "dsp/core/bus.h"
#include "dsp/core/source_partition.h"
#include "dsp/room/path.h"

/* In the arrays, the direct paths come first, one for each source. The reflections follow, grouped
 * by source. */
typedef struct {
    SourcePartition source_partition;
    size_t source_count; /* Counts the sources in the partition. */
    size_t image_count;  /* Each source has this many paths, including the direct path. */
    size_t count;
    Path *paths;
    Placement *placements;
    /* Holds each path's samples for the last span, or NULL where the path is silent. */
    const float **signals;
    Bus buffers;
    /* This is true for each source whose direct path passes the source signal on unchanged. */
    bool *is_bypassed;
} Paths;

/* Returns false when out of memory. Call paths_release() in either case. */
bool paths_allocate(Paths *paths, const EngineFormat *format, SourcePartition source_partition,
                    unsigned order);
void paths_release(Paths *paths);
size_t paths_source_of(size_t path, size_t source_count, unsigned order);

REALTIME static inline size_t paths_index(const Paths *paths, size_t source, size_t image)
{
    const size_t first_reflection = paths->source_count + source * (paths->image_count - 1);
    return image == 0 ? source : first_reflection + image - 1;
}

/* Call this at the start of a tick for one source of the partition, which is rendered by `method`.
 * Set `may_have_changed` if the source or the tick state may have changed. Returns false once the
 * source needs no further call until the next change. Here and in paths_render(), `source_signals`
 * covers all sources, not only the partition. */
REALTIME bool paths_update(Paths *paths, const Acoustics *acoustics,
                           const SourceSignal *source_signals, size_t source, FadingChoice method,
                           bool may_have_changed);

REALTIME void paths_render(Paths *paths, const SourceSignal *source_signals, const Kernels *kernels,
                           Span span);

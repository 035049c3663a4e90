/* The direct sound and the image sources of every source, as the listener finds them. Each is a
 * signal and a placement, and to a method one is like another. */
#pragma once

#include "dsp/bus.h"
#include "dsp/room/path.h"

/* The direct paths come first, one for each source; then the reflections, source by source. */
typedef struct {
    size_t source_count;
    size_t image_count; /* for each source */
    size_t count;
    Path *paths;
    Placement *placements;
    const float **signals; /* of the last span; NULL where it is silent */
    Bus buffers;
} Paths;

/* False when out of memory; paths_release() is safe either way. */
bool paths_allocate(Paths *paths, const Format *format, unsigned order);
void paths_release(Paths *paths);
size_t paths_source_of(size_t path, size_t source_count, unsigned order);

/* Starts a tick for one source, which plays by `method`. With `is_new`, it may have changed. */
REALTIME void paths_aim(Paths *paths, const Acoustics *acoustics, const Feed *feed, size_t source,
                        Choice method, bool is_new);

REALTIME void paths_render(Paths *paths, const Feed *feeds, const Kernels *kernels, Span span);

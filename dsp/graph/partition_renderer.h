/* A partition renderer holds the paths of one source partition, and a renderer for each method.
 * Each thread has its own partition renderer, and they share no data that is written to. */
#pragma once

#include "dsp/methods/common/method.h"

enum {
    /* There is a route for each method that a source can choose. The other four are for the reverb
     * send, the upmix and the two headphone methods. */
    MAX_ROUTES = METHOD_COUNT + 4
};

/* A route joins a renderer to the paths that it is given, and tracks which sources use it. */
typedef struct {
    Renderer *renderer;
    MethodNumber number; /* METHOD_COUNT means that the route takes every source at full weight. */
    size_t first_path;
    size_t first_image, end_image;
    /* Each source has a counter, which counts down once the source's weight on this route is 0. */
    uint8_t *open_ticks;
} Route;

/* Tracks whether a source still needs an update in each tick. */
typedef struct {
    FadingChoice method; /* This is the method that actually renders the source. */
    uint8_t busy_ticks;  /* Counts down once the source has stopped changing. */
} SourceActivity;

typedef struct {
    /* The alignment keeps two threads from writing to the same cache line. */
    _Alignas(MEMORY_ALIGNMENT) Paths paths;
    const Kernels *kernels;
    const RigCapacity *rig_capacity;
    bool is_suitable[METHOD_COUNT];
    Route routes[MAX_ROUTES];
    size_t route_count;
    size_t delay_frames; /* This is the longest delay of any method. */
    bool has_played;

    SourceActivity *activities; /* There is one for each source. */
    uint32_t *busy;             /* Lists the sources that need an update in this tick. */
    size_t busy_count;
} PartitionRenderer;

/* `partition` must be zeroed first. The setup's path_count is ignored, and its rig_capacity must
 * outlive the partition renderer. Call partition_renderer_release() whatever the result. */
bool partition_renderer_build(PartitionRenderer *partition, const MethodSetup *setup, Error *error);
void partition_renderer_release(PartitionRenderer *partition);

/* Call this at the start of each tick. */
REALTIME void partition_renderer_update(PartitionRenderer *partition,
                                        const RenderContext *render_context);

/* Adds one span to the mix. Every path's signal is scaled by `fade_in`. */
REALTIME void partition_renderer_render(PartitionRenderer *partition,
                                        const SourceSignal *source_signals, const Mix *mix,
                                        Curve fade_in, Span span);

/* Returns true if any path had sound in the last span. */
REALTIME bool partition_renderer_has_sound(const PartitionRenderer *partition);

/* The paths of some of the sources, and a renderer for each method. There is a section for each
 * thread, and they have nothing in common that is written to. */
#pragma once

#include "dsp/methods/common/method.h"

enum {
    /* Beside the methods that can be chosen: the send, the upmix, and the two for headphones. */
    MAX_ROUTES = METHOD_COUNT + 4
};

/* A renderer, the paths it is given, and the sources it has a share of. */
typedef struct {
    Renderer *renderer;
    MethodNumber number; /* METHOD_COUNT for all of every source */
    size_t first_path;
    size_t first_image, end_image;
    uint8_t *open_ticks; /* for each source; counts down once the route has no share of it */
} Route;

/* How far a source is from needing no attention. */
typedef struct {
    FadingChoice method; /* that it plays by */
    uint8_t busy_ticks;  /* counts down once it has stopped changing */
} SourceActivity;

typedef struct {
    /* Aligned, so that no two threads write to one cache line. */
    _Alignas(MEMORY_ALIGNMENT) Paths paths;
    const Kernels *kernels;
    const RigCapacity *rig_capacity;
    bool is_suitable[METHOD_COUNT];
    Route routes[MAX_ROUTES];
    size_t route_count;
    size_t delay_frames; /* the longest of any method */
    bool has_played;

    SourceActivity *activities; /* for each source */
    uint32_t *busy;             /* the sources that need attention in this tick */
    size_t busy_count;
} PartitionRenderer;

/* It must start as zeros. The setup's count of paths is not used, and its provision must outlive
 * the section. partition_renderer_release() is safe whatever the result. */
bool partition_renderer_build(PartitionRenderer *partition, const MethodSetup *setup, Error *error);
void partition_renderer_release(PartitionRenderer *partition);

/* Starts a tick. */
REALTIME void partition_renderer_update(PartitionRenderer *partition,
                                        const RenderContext *render_context);

/* Adds one span to the mix. Every path is taken at the gain `opening`. */
REALTIME void partition_renderer_render(PartitionRenderer *partition,
                                        const SourceSignal *source_signals, const Mix *mix,
                                        Curve fade_in, Span span);

/* Whether any path had sound in the last span. */
REALTIME bool partition_renderer_has_sound(const PartitionRenderer *partition);

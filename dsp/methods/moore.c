/* The `moore` method is the room-within-a-room model of Moore (1983). The loudspeakers are windows
 * in an inner room that surrounds the listener. Each window receives a source by a direct ray, and
 * by one reflected ray from each wall of the outer room. */
#include "dsp/methods/common/method.h"
#include "dsp/reverb/reverb.h"
#include "dsp/room/inner_room.h"
#include "dsp/room/path.h"

typedef struct {
    Path path;
    PathGeometry geometry;
    Fader gain;
    Fader send;
    const float *signal;
} Ray;

typedef struct {
    /* The rays are grouped by window. This is NULL if the rig has no capacity for the source. */
    Ray *rays;
} Voice;

typedef struct {
    Renderer renderer;
    EngineFormat format;
    SourcePartition source_partition;
    Loudspeaker windows[MAX_OUTPUTS];
    size_t window_count;
    size_t rays_per_window;
    size_t ray_count; /* Each source has this many rays. */
    InnerRoom inner_room;
    Voice *voices;
    Bus buffers; /* These hold the rays of one source at a time. */
    const RenderContext *render_context;
} Moore;

static void destroy(Renderer *renderer)
{
    Moore *moore = (Moore *)renderer;
    if (moore == NULL) {
        return;
    }
    for (size_t i = 0; moore->voices != NULL && i < moore->format.source_count; i++) {
        free(moore->voices[i].rays);
    }
    free(moore->voices);
    free(moore->buffers.samples);
    inner_room_release(&moore->inner_room);
    free(moore);
}

static bool build(Moore *moore, const MethodSetup *setup, Error *error)
{
    const Layout *layout = setup->layout;
    moore->renderer = (Renderer){&moore_method, .settles_slowly = true};
    moore->source_partition = setup->source_partition;
    moore->format = setup->format;
    moore->window_count = layout_list_main(layout, moore->windows);
    moore->rays_per_window = 1 + (layout_is_flat(layout) ? WALL_FLOOR : WALL_COUNT);
    moore->ray_count = moore->window_count * moore->rays_per_window;
    moore->voices = ALLOCATE(Voice, setup->path_count);

    bool has_memory = moore->voices != NULL;
    for (size_t i = 0; i < setup->path_count && has_memory; i++) {
        if (setup->rig_capacity
                ->is_used_by[source_partition_source(setup->source_partition, i)][METHOD_MOORE]) {
            moore->voices[i].rays = ALLOCATE(Ray, moore->ray_count);
            has_memory = moore->voices[i].rays != NULL;
        }
    }
    if (!has_memory ||
        !bus_allocate(&moore->buffers, moore->ray_count, setup->format.tick_frames)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    return inner_room_build(&moore->inner_room, layout, error);
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    Moore *moore = ALLOCATE(Moore, 1);
    error_set(error, OUT_OF_MEMORY);
    if (moore == NULL || !build(moore, setup, error)) {
        destroy((Renderer *)moore);
        return NULL;
    }
    return (Renderer *)moore;
}

REALTIME static Vector relative_to_listener(const TickState *tick_state, Vector point)
{
    return rotation_undo(tick_state->rotation, vector_subtract(point, tick_state->listener));
}

/* Returns the point where a ray is reflected. The wall lies halfway between the source and its
 * image. */
REALTIME static Vector find_bounce(Vector source, Vector image, Vector window)
{
    const Vector across = vector_subtract(source, image);
    const Vector ray = vector_subtract(window, image);
    const double to_wall = vector_dot(across, across) / 2;
    const double to_window = vector_dot(ray, across);
    return to_window > to_wall ? vector_add(image, vector_scale(ray, to_wall / to_window)) : window;
}

/* Returns the gain with which the inner room lets a ray pass, on its way to the wall and back. */
REALTIME static double occlusion_gain(const Moore *moore, const PathGeometry *geometry,
                                      Vector image)
{
    const TickState *tick_state = &moore->render_context->acoustics.tick_state;
    const float occlusion = switch_weight(tick_state->params.space.occlusion);
    if (occlusion == 0) {
        return 1;
    }
    const Vector source = relative_to_listener(tick_state, geometry->emitter->position);
    const Vector window = relative_to_listener(tick_state, geometry->end);
    double gain = 0;
    if (geometry->image == 0) {
        gain = inner_room_departure(&moore->inner_room, source, window);
    } else {
        const Vector bounce = find_bounce(source, relative_to_listener(tick_state, image), window);
        gain = inner_room_departure(&moore->inner_room, source, bounce) *
               inner_room_passage(&moore->inner_room, bounce, window);
    }
    return 1 + (double)occlusion * (gain - 1);
}

/* Stores the ray's length in `geometry`, and returns the ray's gain. */
REALTIME static float trace(const Moore *moore, PathGeometry *geometry)
{
    const Acoustics *acoustics = &moore->render_context->acoustics;
    const Emitter *emitter = geometry->emitter;
    const ImageSource *image = &acoustics->images[geometry->image];
    const Vector position = shoebox_mirror(&acoustics->tick_state.room, image, emitter->position);
    const Vector offset = vector_subtract(position, geometry->end);
    geometry->metres = vector_length(offset);
    const double loss = emitter->params.rolloff == 1
                            ? geometry->metres
                            : pow(geometry->metres, emitter->params.rolloff);
    const double gain =
        radiation_gain(emitter, image, offset) * occlusion_gain(moore, geometry, position);
    return acoustics->wall_filters[geometry->image].gain * (float)(gain / (1 + loss));
}

REALTIME static void update_window(const Moore *moore, const PathUpdate *update, size_t window,
                                   Ray *rays)
{
    const Acoustics *acoustics = &moore->render_context->acoustics;
    const TickState *tick_state = &acoustics->tick_state;
    const size_t source = source_partition_source(moore->source_partition, update->path);
    const Emitter *emitter = &tick_state->emitters[source];
    const float presence = acoustics_presence(acoustics, emitter->position);
    /* Beyond four windows, the reverb must not grow louder with the number of windows. */
    const float send = emitter->send * sqrtf(4 / (float)larger(moore->window_count, 4));
    PathGeometry geometry = {
        .emitter = emitter,
        .source_signal = &moore->render_context->source_signals[source],
        .end = vector_add(tick_state->listener,
                          rotation_apply(tick_state->rotation, moore->windows[window].position)),
        .air = emitter->params.air,
        .timing = TIMING_TRAVEL,
        .turns_with_listener = true,
    };
    for (; geometry.image < moore->rays_per_window; geometry.image++) {
        Ray *ray = &rays[geometry.image];
        const bool is_reflected = geometry.image > 0;
        const float gain = update->gain > 0 ? update->gain * trace(moore, &geometry) : 0;
        const float reflected = is_reflected ? gain * presence : 0;
        geometry.is_heard = (is_reflected ? reflected : gain) > 0;
        ray->geometry = geometry;
        fader_move(&ray->gain,
                   is_reflected ? reflected * switch_weight(emitter->params.reflections) : gain,
                   update->at_once);
        fader_move(&ray->send, reflected * send, update->at_once);
        path_move(&ray->path, acoustics, &geometry);
    }
}

REALTIME static void update_source(Renderer *renderer, const PathUpdate *update)
{
    Moore *moore = (Moore *)renderer;
    Ray *rays = moore->voices[update->path].rays;
    moore->render_context = update->render_context;
    for (size_t window = 0; rays != NULL && window < moore->window_count; window++) {
        update_window(moore, update, window, rays + window * moore->rays_per_window);
    }
}

REALTIME static void hold(Renderer *renderer, size_t source)
{
    const Moore *moore = (Moore *)renderer;
    Ray *rays = moore->voices[source].rays;
    for (size_t i = 0; rays != NULL && i < moore->ray_count; i++) {
        Ray *ray = &rays[i];
        fader_move(&ray->gain, ray->gain.newest, false);
        fader_move(&ray->send, ray->send.newest, false);
        if (!ray->path.is_still) {
            path_move(&ray->path, &moore->render_context->acoustics, &ray->geometry);
        }
    }
}

REALTIME static void render_source(const Moore *moore, size_t source, const Mix *mix, Span span)
{
    const Kernels *kernels = moore->format.kernels;
    Ray *rays = moore->voices[source].rays;
    const SourceSignal *source_signal =
        &moore->render_context
             ->source_signals[source_partition_source(moore->source_partition, source)];
    FilterQueue queue = {.kernels = kernels, .span = span};
    for (size_t i = 0; i < moore->ray_count; i++) {
        rays[i].signal =
            path_render(&rays[i].path, source_signal, bus_channel(&moore->buffers, i), &queue);
    }
    filter_queue_flush(&queue);
    for (size_t i = 0; i < moore->ray_count; i++) {
        const Ray *ray = &rays[i];
        const uint32_t output = moore->windows[i / moore->rays_per_window].output;
        if (ray->signal != NULL) {
            kernels->mix(bus_channel(&mix->feeds[FEED_PLACED], output), ray->signal,
                         fader_curve(ray->gain), span);
        }
        if (ray->signal != NULL && mix->has_reverb && !fader_is_closed(ray->send)) {
            kernels->mix(bus_channel(&mix->sends, GLOBAL_SEND), ray->signal, fader_curve(ray->send),
                         span);
        }
    }
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    (void)signals;
    const Moore *moore = (Moore *)renderer;
    for (size_t source = 0; source < moore->format.source_count; source++) {
        if (moore->voices[source].rays != NULL) {
            render_source(moore, source, mix, span);
        }
    }
}

const Method moore_method = {
    .paths = PATHS_DIRECT,
    .create = create,
    .destroy = destroy,
    .update = update_source,
    .hold = hold,
    .render = render,
};

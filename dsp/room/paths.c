#include "dsp/room/paths.h"

/* Holds what all the paths of one source have in common. */
typedef struct {
    const Acoustics *acoustics;
    const Emitter *emitter;
    const SourceSignal *source_signal;
    FadingChoice method;
    double direct_metres;
    float reflections; /* The reflections are faded in by this gain, from 0 to 1. */
} SourceContext;

bool paths_allocate(Paths *paths, const EngineFormat *format, SourcePartition source_partition,
                    unsigned order)
{
    const size_t count = format->source_count * shoebox_image_count(order);
    *paths = (Paths){
        .source_partition = source_partition,
        .source_count = format->source_count,
        .image_count = shoebox_image_count(order),
        .count = count,
        .paths = ALLOCATE(Path, count),
        .placements = ALLOCATE(Placement, count),
        .signals = ALLOCATE(const float *, count),
        .is_bypassed = ALLOCATE(bool, format->source_count),
    };
    return paths->paths != NULL && paths->placements != NULL && paths->signals != NULL &&
           paths->is_bypassed != NULL && bus_allocate(&paths->buffers, count, format->tick_frames);
}

void paths_release(Paths *paths)
{
    free(paths->paths);
    free(paths->placements);
    free((void *)paths->signals);
    free(paths->is_bypassed);
    free(paths->buffers.samples);
}

size_t paths_source_of(size_t path, size_t source_count, unsigned order)
{
    return path < source_count ? path : (path - source_count) / (shoebox_image_count(order) - 1);
}

REALTIME static float fade_gain(const SourceContext *context, size_t image)
{
    const Acoustics *acoustics = context->acoustics;
    const unsigned order = acoustics->images[image].order;
    const float weight = switch_weight(acoustics->tick_state.params.space.order_weights[order]);
    return order == 0 ? 1 : context->reflections * weight;
}

REALTIME static bool is_jumping(const TickState *tick_state, const Emitter *emitter, size_t image)
{
    const float plane = switch_weight(emitter->params.plane);
    return emitter->motion_flags.is_jumping || tick_state->listener_motion_flags.is_jumping ||
           tick_state->rotation_motion_flags.is_jumping ||
           (image > 0 && tick_state->room_motion_flags.is_jumping) || (plane > 0 && plane < 1);
}

/* Direction and level follow the source at once, and only the delay allows for the travel time.
 * Their relative error is at most the source's speed divided by the speed of sound. */
REALTIME static Placement placement_of(const SourceContext *context, size_t image_index)
{
    const TickState *tick_state = &context->acoustics->tick_state;
    const Emitter *emitter = context->emitter;
    const ImageSource *image = &context->acoustics->images[image_index];
    const Vector position = image_index == 0
                                ? emitter->position
                                : shoebox_mirror(&tick_state->room, image, emitter->position);
    const Vector offset = vector_subtract(position, tick_state->listener);
    const double distance = vector_length(offset);
    return (Placement){
        .params = &emitter->params,
        .direction = vector_direction(rotation_undo(tick_state->rotation, offset)),
        .distance = distance,
        .gain = emitter->gain * fade_gain(context, image_index),
        .distance_gain =
            (float)distance_gain(distance, emitter->params.radius, emitter->params.rolloff),
        .shading = context->acoustics->wall_filters[image_index].gain *
                   (float)radiation_gain(emitter, image, offset),
        .send = emitter->send,
        .is_jumping = is_jumping(tick_state, emitter, image_index),
        .method = context->method,
    };
}

REALTIME static bool has_images(FadingChoice method)
{
    return choice_unplaced_weight(method) + choice_weight(method, METHOD_MOORE) < 1;
}

REALTIME static PathGeometry geometry_of(const SourceContext *context, size_t image,
                                         const Placement *placement)
{
    const TickState *tick_state = &context->acoustics->tick_state;
    const Emitter *emitter = context->emitter;
    PathGeometry geometry = {
        .emitter = emitter,
        .source_signal = context->source_signal,
        .image = image,
        .end = tick_state->listener,
        .metres = placement->distance,
        .direct_metres = context->direct_metres,
        .air = emitter->params.air,
        .timing = emitter->params.doppler != 0 ? TIMING_TRAVEL : TIMING_AFTER_DIRECT,
        /* The direct path keeps running while it is muted, so that unmuting does not expose a
         * discontinuity. */
        .is_heard = true,
    };
    if (image > 0) {
        geometry.is_heard = has_images(context->method) && placement->gain * placement->shading > 0;
    } else if (method_is_unplaced(context->method.to)) {
        geometry.air = 0;
        geometry.timing = TIMING_NONE;
    } else if (emitter->params.doppler == 0) {
        geometry.timing = TIMING_NONE;
    }
    return geometry;
}

REALTIME bool paths_update(Paths *paths, const Acoustics *acoustics,
                           const SourceSignal *source_signals, size_t source, FadingChoice method,
                           bool may_have_changed)
{
    const size_t global_index = source_partition_source(paths->source_partition, source);
    const Emitter *emitter = &acoustics->tick_state.emitters[global_index];
    SourceContext context = {acoustics, emitter, &source_signals[global_index], .method = method};
    bool is_moving = false;
    if (may_have_changed && paths->image_count > 1) {
        context.reflections = switch_weight(emitter->params.reflections) *
                              acoustics_presence(acoustics, emitter->position);
    }
    for (size_t image = 0; image < paths->image_count; image++) {
        const size_t index = paths_index(paths, source, image);
        Placement *placement = &paths->placements[index];
        const bool is_updated =
            may_have_changed && (placement->gain > 0 || fade_gain(&context, image) > 0);
        if (is_updated) {
            *placement = placement_of(&context, image);
        }
        placement->has_changed = is_updated;
        context.direct_metres = paths->placements[source].distance;
        if (is_updated || !paths->paths[index].is_still) {
            const PathGeometry geometry = geometry_of(&context, image, placement);
            path_move(&paths->paths[index], acoustics, &geometry);
            is_moving |= !paths->paths[index].is_still;
        }
    }
    paths->is_bypassed[source] = path_is_bypassed(&paths->paths[source]);
    return is_moving;
}

REALTIME void paths_render(Paths *paths, const SourceSignal *source_signals, const Kernels *kernels,
                           Span span)
{
    FilterQueue queue = {.kernels = kernels, .span = span};
    for (size_t source = 0; source < paths->source_count; source++) {
        const SourceSignal *source_signal =
            &source_signals[source_partition_source(paths->source_partition, source)];
        paths->signals[source] = source_signal->samples;
        for (size_t image = paths->is_bypassed[source] ? 1 : 0; image < paths->image_count;
             image++) {
            const size_t index = paths_index(paths, source, image);
            paths->signals[index] = path_render(&paths->paths[index], source_signal,
                                                bus_channel(&paths->buffers, index), &queue);
        }
    }
    filter_queue_flush(&queue);
}

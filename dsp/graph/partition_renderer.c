#include "dsp/graph/partition_renderer.h"

enum {
    /* This covers the tick of a change and the ticks in which the faders follow it. */
    SETTLING_TICKS = 1 + FADER_LAG_TICKS
};

static bool add_route(PartitionRenderer *partition, const Method *method, MethodNumber number,
                      const MethodSetup *setup, Error *error)
{
    const Paths *paths = &partition->paths;
    Route route = {
        .number = number,
        .first_image = method->paths == PATHS_REFLECTED ? 1 : 0,
        .end_image = method->paths == PATHS_DIRECT ? 1 : paths->image_count,
    };
    MethodSetup route_setup = *setup;
    route_setup.path_count = (route.end_image - route.first_image) * paths->source_count;
    if (route_setup.path_count == 0) {
        return true;
    }
    route.first_path = paths_index(paths, 0, route.first_image);
    route.renderer = method->create(&route_setup, error);
    if (route.renderer == NULL) {
        return false;
    }
    route.open_ticks = ALLOCATE(uint8_t, paths->source_count);
    partition->routes[partition->route_count++] = route;
    partition->delay_frames = larger(partition->delay_frames, route.renderer->delay_frames);
    return route.open_ticks != NULL || FAIL(error, OUT_OF_MEMORY);
}

static bool suits_setup(const MethodEntry *entry, const MethodSetup *setup)
{
    return setup->hrtf != NULL ? entry->suits_headphones
                               : !entry->needs_cancellers || setup->cancellers != NULL;
}

static bool check_methods(const MethodSetup *setup, Error *error)
{
    for (MethodNumber number = 0; number < METHOD_COUNT; number++) {
        const MethodEntry *entry = &method_registry[number];
        if (setup->rig_capacity->is_used[number] && suits_setup(entry, setup) &&
            entry->method->check != NULL && !entry->method->check(setup, error)) {
            return false;
        }
    }
    return true;
}

static bool add_routes(PartitionRenderer *partition, const MethodSetup *setup, Error *error)
{
    const RigCapacity *rig_capacity = setup->rig_capacity;
    bool is_built = add_route(partition, &send_method, METHOD_COUNT, setup, error);
    if (setup->hrtf != NULL) {
        is_built = is_built && add_route(partition, &binaural_method, METHOD_VBAP, setup, error) &&
                   add_route(partition, &virtual_speakers_method, METHOD_VBAP, setup, error);
    }
    for (MethodNumber number = 0; number < METHOD_COUNT && is_built; number++) {
        const MethodEntry *entry = &method_registry[number];
        partition->is_suitable[number] = suits_setup(entry, setup);
        if (partition->is_suitable[number] &&
            (entry->build_rule == BUILT_ALWAYS || rig_capacity->is_used[number])) {
            is_built = add_route(partition, entry->method, number, setup, error);
        }
    }
    return is_built && (!rig_capacity->has_upmix ||
                        add_route(partition, &upmix_method, METHOD_COUNT, setup, error));
}

bool partition_renderer_build(PartitionRenderer *partition, const MethodSetup *setup, Error *error)
{
    if (!check_methods(setup, error)) {
        return false;
    }
    partition->kernels = setup->format.kernels;
    partition->rig_capacity = setup->rig_capacity;
    partition->activities = ALLOCATE(SourceActivity, setup->format.source_count);
    partition->busy = ALLOCATE(uint32_t, setup->format.source_count);
    if (partition->activities == NULL || partition->busy == NULL ||
        !paths_allocate(&partition->paths, &setup->format, setup->source_partition,
                        setup->rig_capacity->order)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    return add_routes(partition, setup, error);
}

void partition_renderer_release(PartitionRenderer *partition)
{
    for (size_t i = 0; i < partition->route_count; i++) {
        const Route *route = &partition->routes[i];
        route->renderer->method->destroy(route->renderer);
        free(route->open_ticks);
    }
    paths_release(&partition->paths);
    free(partition->activities);
    free(partition->busy);
}

REALTIME static uint16_t usable_method(const PartitionRenderer *partition, size_t number,
                                       uint16_t method)
{
    return partition->is_suitable[method] &&
                   rig_capacity_has_method(partition->rig_capacity, method, number)
               ? method
               : METHOD_VBAP;
}

REALTIME static void update_paths(PartitionRenderer *partition, const RenderContext *render_context)
{
    const TickState *tick_state = &render_context->acoustics.tick_state;
    const bool are_all_new = tick_state->has_changed || !partition->has_played;
    if (tick_state->are_emitters_unchanged && !are_all_new && partition->busy_count == 0) {
        return;
    }
    partition->busy_count = 0;
    for (uint32_t source = 0; source < partition->paths.source_count; source++) {
        const size_t number = source_partition_source(partition->paths.source_partition, source);
        const Emitter *emitter = &tick_state->emitters[number];
        SourceActivity *activity = &partition->activities[source];
        const bool is_new = are_all_new || emitter->has_changed;
        if (is_new) {
            const FadingChoice method = emitter->params.method;
            activity->method =
                (FadingChoice){usable_method(partition, number, method.from),
                               usable_method(partition, number, method.to), method.progress};
        } else if (activity->busy_ticks == 0) {
            continue;
        }
        const bool is_moving =
            paths_update(&partition->paths, &render_context->acoustics,
                         render_context->source_signals, source, activity->method, is_new);
        activity->busy_ticks =
            is_new || is_moving ? FADER_LAG_TICKS : count_down(activity->busy_ticks);
        partition->busy[partition->busy_count++] = source;
    }
}

REALTIME static float route_weight(const Route *route, FadingChoice method,
                                   const RenderContext *render_context)
{
    if (route->renderer->method == &send_method && !render_context->has_reverb) {
        return 0;
    }
    return route->number == METHOD_COUNT ? 1 : choice_weight(method, route->number);
}

REALTIME static void update_source(const PartitionRenderer *partition, const Route *route,
                                   size_t source, const RenderContext *render_context)
{
    Renderer *renderer = route->renderer;
    const float weight = route_weight(route, partition->activities[source].method, render_context);
    uint8_t *open_ticks = &route->open_ticks[source];
    const bool is_open = *open_ticks > 0 || weight > 0 || !partition->has_played;
    *open_ticks = weight > 0 ? SETTLING_TICKS : count_down(*open_ticks);
    if (!is_open && !renderer->settles_slowly) {
        return;
    }
    for (size_t image = route->first_image; image < route->end_image; image++) {
        const size_t index = paths_index(&partition->paths, source, image);
        const Placement *placement = &partition->paths.placements[index];
        const size_t path = index - route->first_path;
        if (is_open && placement->has_changed) {
            const PathUpdate update = {placement, path, weight * placement->gain,
                                       !partition->has_played, render_context};
            renderer->method->update(renderer, &update);
        } else {
            renderer->method->hold(renderer, path);
        }
    }
}

REALTIME void partition_renderer_update(PartitionRenderer *partition,
                                        const RenderContext *render_context)
{
    update_paths(partition, render_context);
    for (const Route *route = partition->routes; route < partition->routes + partition->route_count;
         route++) {
        const bool updates_all = route->renderer->settles_slowly;
        const size_t count = updates_all ? partition->paths.source_count : partition->busy_count;
        for (size_t i = 0; i < count; i++) {
            update_source(partition, route, updates_all ? i : partition->busy[i], render_context);
        }
    }
    partition->has_played = true;
}

REALTIME static void fade_in_paths(Paths *paths, const Kernels *kernels, Curve gain, Span span)
{
    for (size_t path = 0; path < paths->count; path++) {
        if (paths->signals[path] != NULL) {
            float *buffer = bus_channel(&paths->buffers, path);
            copy_at_gain(kernels, buffer, paths->signals[path], gain, span);
            paths->signals[path] = buffer;
        }
    }
}

REALTIME void partition_renderer_render(PartitionRenderer *partition,
                                        const SourceSignal *source_signals, const Mix *mix,
                                        Curve fade_in, Span span)
{
    paths_render(&partition->paths, source_signals, partition->kernels, span);
    if (!curve_is_full(fade_in)) {
        fade_in_paths(&partition->paths, partition->kernels, fade_in, span);
    }
    for (size_t i = 0; i < partition->route_count; i++) {
        const Route *route = &partition->routes[i];
        route->renderer->method->render(route->renderer,
                                        partition->paths.signals + route->first_path, mix, span);
    }
}

REALTIME bool partition_renderer_has_sound(const PartitionRenderer *partition)
{
    for (size_t path = 0; path < partition->paths.count; path++) {
        if (partition->paths.signals[path] != NULL) {
            return true;
        }
    }
    return false;
}

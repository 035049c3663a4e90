#include "dsp/routing.h"

#include "dsp/reverb/reverb.h"

static bool add_route(Routing *routing, const Method *method, MethodNumber number,
                      const RoutingSetup *setup, Error *error)
{
    const size_t direct_count = routing->paths.source_count;
    const size_t first = method->paths == PATHS_REFLECTED ? direct_count : 0;
    const size_t end = method->paths == PATHS_DIRECT ? direct_count : routing->paths.count;
    if (first == end) {
        return true;
    }
    const MethodSetup own = {
        .format = routing->format,
        .path_count = end - first,
        .layout = setup->layout,
        .provision = &routing->provision,
        .head = setup->head,
        .tail = setup->tail,
        .field = routing->field,
        .cancellers = routing->cancellers,
    };
    Renderer *renderer = method->create(&own, error);
    if (renderer != NULL) {
        routing->routes[routing->route_count++] = (Route){renderer, first, end - first, number};
        routing->delay_frames = larger(routing->delay_frames, renderer->delay_frames);
    }
    return renderer != NULL;
}

REALTIME static bool suits(const Routing *routing, MethodNumber method)
{
    const Registration *row = &method_registry[method];
    if (routing->is_for_ears) {
        return row->suits_headphones;
    }
    return !row->needs_cancellers || routing->cancellers != NULL;
}

static bool add_routes(Routing *routing, const RoutingSetup *setup, Error *error)
{
    bool is_built = add_route(routing, &send_method, METHOD_COUNT, setup, error);
    if (routing->is_for_ears) {
        is_built = is_built && add_route(routing, &binaural_method, METHOD_VBAP, setup, error) &&
                   add_route(routing, &virtual_speakers_method, METHOD_VBAP, setup, error);
    }
    for (MethodNumber number = 0; number < METHOD_COUNT && is_built; number++) {
        const Registration *row = &method_registry[number];
        if (suits(routing, number) &&
            (row->building == BUILT_ALWAYS || routing->provision.is_used[number])) {
            is_built = add_route(routing, row->method, number, setup, error);
        }
    }
    return is_built && (!routing->provision.has_upmix ||
                        add_route(routing, &upmix_method, METHOD_COUNT, setup, error));
}

static bool allocate(Routing *routing, const RoutingSetup *setup)
{
    const size_t tick_frames = routing->format.tick_frames;
    const size_t output_count = setup->layout->output_count;
    Mix *mix = &routing->mix;
    if (setup->cancellers != NULL) {
        routing->cancellers = cancellers_create(setup->format, setup->cancellers);
        routing->delay_frames = setup->cancellers->latency_frames;
    }
    return (setup->cancellers == NULL || routing->cancellers != NULL) &&
           bus_allocate(&mix->feeds[FEED_CENTRED], output_count, tick_frames) &&
           bus_allocate(&mix->feeds[FEED_PLACED], output_count, tick_frames) &&
           bus_allocate(&mix->sends, FIRST_LOCAL_SEND + output_count, tick_frames) &&
           paths_allocate(&routing->paths, &routing->format, routing->provision.order);
}

static bool add_field(Routing *routing, const RoutingSetup *setup, Error *error)
{
    routing->provision.is_used[METHOD_AMBISONIC] = true;
    routing->field =
        field_create(setup->format, setup->field, setup->layout, setup->head, setup->tail, error);
    return routing->field != NULL;
}

bool routing_build(Routing *routing, const RoutingSetup *setup, Error *error)
{
    routing->format = *setup->format;
    routing->provision = *setup->provision;
    routing->is_for_ears = setup->head != NULL;
    if (!allocate(routing, setup)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    const bool needs_field = setup->provision->is_used[METHOD_AMBISONIC] || setup->field->is_open;
    return (!needs_field || add_field(routing, setup, error)) && add_routes(routing, setup, error);
}

void routing_release(Routing *routing)
{
    for (size_t i = 0; i < routing->route_count; i++) {
        Renderer *renderer = routing->routes[i].renderer;
        renderer->method->destroy(renderer);
    }
    paths_release(&routing->paths);
    field_destroy(routing->field);
    cancellers_destroy(routing->cancellers);
    free(routing->mix.feeds[FEED_CENTRED].samples);
    free(routing->mix.feeds[FEED_PLACED].samples);
    free(routing->mix.sends.samples);
}

REALTIME static uint32_t playable(const Routing *routing, size_t source, MethodNumber method)
{
    return suits(routing, method) && provision_has_method(&routing->provision, method, source)
               ? method
               : METHOD_VBAP;
}

REALTIME static void aim_route(const Routing *routing, const Route *route,
                               const Surroundings *surroundings)
{
    Renderer *renderer = route->renderer;
    for (size_t path = 0; path < route->path_count; path++) {
        const Placement *placement = &routing->paths.placements[route->first_path + path];
        if (!placement->has_changed) {
            renderer->method->hold(renderer, path);
            continue;
        }
        const float share =
            route->number == METHOD_COUNT ? 1 : choice_share(placement->method, route->number);
        const Aim aim = {placement, path, share * placement->gain, !routing->has_played,
                         surroundings};
        renderer->method->aim(renderer, &aim);
    }
}

REALTIME void routing_aim(Routing *routing, const Surroundings *surroundings)
{
    const Scenery *scenery = &surroundings->acoustics.scenery;
    for (size_t source = 0; source < routing->format.source_count; source++) {
        const Emitter *emitter = &scenery->emitters[source];
        const Choice method = {playable(routing, source, emitter->method.from),
                               playable(routing, source, emitter->method.to),
                               emitter->method.progress};
        const bool is_new = emitter->has_changed || scenery->has_changed || !routing->has_played;
        paths_aim(&routing->paths, &surroundings->acoustics, &surroundings->feeds[source], source,
                  method, is_new);
    }
    for (size_t i = 0; i < routing->route_count; i++) {
        aim_route(routing, &routing->routes[i], surroundings);
    }
    if (routing->field != NULL) {
        field_aim(routing->field, scenery, !routing->has_played);
    }
    routing->has_played = true;
}

REALTIME static void open_paths(Paths *paths, const Kernels *kernels, Curve gain, Span span)
{
    for (size_t path = 0; path < paths->count; path++) {
        if (paths->signals[path] != NULL) {
            float *buffer = bus_channel(&paths->buffers, path);
            copy_at_gain(kernels, buffer, paths->signals[path], gain, span);
            paths->signals[path] = buffer;
        }
    }
}

REALTIME void routing_render(Routing *routing, const Inputs *inputs, Curve opening, Span span)
{
    Mix *mix = &routing->mix;
    paths_render(&routing->paths, inputs->feeds, routing->format.kernels, span);
    if (!curve_is_full(opening)) {
        open_paths(&routing->paths, routing->format.kernels, opening, span);
    }
    bus_clear(&mix->feeds[FEED_CENTRED], span);
    bus_clear(&mix->feeds[FEED_PLACED], span);
    if (mix->has_reverb) {
        bus_clear(&mix->sends, span);
    }
    if (routing->field != NULL) {
        bus_clear(&routing->field->bus, span);
    }
    for (size_t i = 0; i < routing->route_count; i++) {
        const Route *route = &routing->routes[i];
        route->renderer->method->render(route->renderer, routing->paths.signals + route->first_path,
                                        mix, span);
    }
    if (routing->field != NULL) {
        field_render(routing->field, &inputs->ambisonic, &mix->feeds[FEED_CENTRED], span);
    }
    if (routing->cancellers != NULL) {
        cancellers_render(routing->cancellers, &mix->feeds[FEED_CENTRED], span);
    }
}

REALTIME bool routing_has_sound(const Routing *routing)
{
    for (size_t path = 0; path < routing->paths.count; path++) {
        if (routing->paths.signals[path] != NULL) {
            return true;
        }
    }
    return false;
}

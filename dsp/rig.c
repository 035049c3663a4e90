#include "dsp/rig.h"

#include "dsp/reverb/reverb.h"

/* -140 dBFS */
static const float idle_level = 1e-7F;

static bool add_route(Rig *rig, const Method *method, MethodNumber number, const Layout *layout,
                      Error *error)
{
    const size_t direct_count = rig->paths.source_count;
    const size_t first = method->paths == PATHS_REFLECTED ? direct_count : 0;
    const size_t end = method->paths == PATHS_DIRECT ? direct_count : rig->paths.count;
    if (first == end) {
        return true;
    }
    const MethodSetup setup = {rig->format, end - first, layout, &rig->provision, rig->head};
    Renderer *renderer = method->create(&setup, error);
    if (renderer != NULL) {
        rig->routes[rig->route_count++] = (Route){renderer, first, end - first, number};
    }
    return renderer != NULL;
}

static bool allocate(Rig *rig, size_t output_count)
{
    const size_t tick_frames = rig->format.tick_frames;
    Mix *mix = &rig->mix;
    return bus_allocate(&mix->feeds[FEED_CENTRED], output_count, tick_frames) &&
           bus_allocate(&mix->feeds[FEED_PLACED], output_count, tick_frames) &&
           bus_allocate(&mix->sends, FIRST_LOCAL_SEND + output_count, tick_frames) &&
           paths_allocate(&rig->paths, &rig->format, rig->provision.order);
}

static bool add_routes(Rig *rig, const Layout *layout, Error *error)
{
    bool is_built = add_route(rig, &send_method, METHOD_COUNT, layout, error);
    if (rig->head != NULL) {
        return is_built && add_route(rig, &binaural_method, METHOD_COUNT, layout, error) &&
               add_route(rig, &virtual_speakers_method, METHOD_COUNT, layout, error);
    }
    for (MethodNumber number = 0; number < METHOD_COUNT && is_built; number++) {
        is_built = add_route(rig, loudspeaker_methods[number], number, layout, error);
    }
    return is_built;
}

static bool build(Rig *rig, const RigSetup *setup, Error *error)
{
    if (!allocate(rig, setup->layout->output_count)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    audience_init(&rig->audience, setup->layout, rig->head != NULL);
    rig->outputs = rig->mix.feeds[rig->head != NULL ? FEED_CENTRED : FEED_PLACED];
    if (rig->head == NULL) {
        const SpeakersSetup speakers = {setup->format, setup->layout, setup->firs,
                                        setup->provision->speaker_delay_seconds};
        rig->speakers = speakers_create(&speakers, rig->mix.feeds, error);
        if (rig->speakers == NULL) {
            return false;
        }
    }
    return add_routes(rig, setup->layout, error);
}

Rig *rig_create(const RigSetup *setup, Head *head, Error *error)
{
    Rig *rig = ALLOCATE(Rig, 1);
    if (rig == NULL) {
        error_set(error, OUT_OF_MEMORY);
        head_destroy(head);
        return NULL;
    }
    rig->format = *setup->format;
    rig->provision = *setup->provision;
    rig->idle_frames = SIZE_MAX / 2;
    rig->head = head;
    if (!build(rig, setup, error)) {
        rig_destroy(rig);
        return NULL;
    }
    return rig;
}

void rig_destroy(Rig *rig)
{
    if (rig == NULL) {
        return;
    }
    for (size_t i = 0; i < rig->route_count; i++) {
        Renderer *renderer = rig->routes[i].renderer;
        renderer->method->destroy(renderer);
    }
    head_destroy(rig->head);
    paths_release(&rig->paths);
    speakers_destroy(rig->speakers);
    free(rig->mix.feeds[FEED_CENTRED].samples);
    free(rig->mix.feeds[FEED_PLACED].samples);
    free(rig->mix.sends.samples);
    free(rig);
}

/* Headphones treat all methods alike, and `vbap` stands in for `moore` until a rig has its rays. */
REALTIME static uint32_t playable(const Rig *rig, size_t source, uint32_t method)
{
    const bool lacks_rays = method == METHOD_MOORE && !rig->provision.has_rays[source];
    return rig->head != NULL || lacks_rays ? METHOD_VBAP : method;
}

REALTIME static void aim_route(const Rig *rig, const Route *route, const Surroundings *surroundings)
{
    Renderer *renderer = route->renderer;
    for (size_t path = 0; path < route->path_count; path++) {
        const Placement *placement = &rig->paths.placements[route->first_path + path];
        if (!placement->has_changed) {
            renderer->method->hold(renderer, path);
            continue;
        }
        const float share =
            route->number == METHOD_COUNT ? 1 : choice_share(placement->method, route->number);
        const Aim aim = {placement, path, share * placement->gain, !rig->has_played, surroundings};
        renderer->method->aim(renderer, &aim);
    }
}

REALTIME void rig_aim(Rig *rig, const Surroundings *surroundings)
{
    const Scenery *scenery = &surroundings->acoustics.scenery;
    for (size_t source = 0; source < rig->format.source_count; source++) {
        const Emitter *emitter = &scenery->emitters[source];
        const Choice method = {playable(rig, source, emitter->method.from),
                               playable(rig, source, emitter->method.to), emitter->method.progress};
        const bool is_new = emitter->has_changed || scenery->has_changed || !rig->has_played;
        paths_aim(&rig->paths, &surroundings->acoustics, &surroundings->feeds[source], source,
                  method, is_new);
    }
    for (size_t i = 0; i < rig->route_count; i++) {
        aim_route(rig, &rig->routes[i], surroundings);
    }
    if (rig->speakers != NULL) {
        rig->transit = speakers_aim(rig->speakers, &surroundings->acoustics, !rig->has_played);
    }
    rig->has_played = true;
}

REALTIME void rig_render(Rig *rig, const Feed *feeds, bool has_reverb, Span span)
{
    paths_render(&rig->paths, feeds, rig->format.kernels, span);
    rig->mix.has_reverb = has_reverb;
    bus_clear(&rig->mix.feeds[FEED_CENTRED], span);
    bus_clear(&rig->mix.feeds[FEED_PLACED], span);
    if (has_reverb) {
        bus_clear(&rig->mix.sends, span);
    }
    for (size_t i = 0; i < rig->route_count; i++) {
        const Route *route = &rig->routes[i];
        route->renderer->method->render(route->renderer, rig->paths.signals + route->first_path,
                                        &rig->mix, span);
    }
}

REALTIME static bool is_idle(const Rig *rig, Span span)
{
    for (size_t path = 0; path < rig->paths.count; path++) {
        if (rig->paths.signals[path] != NULL) {
            return false;
        }
    }
    return bus_peak(&rig->mix.feeds[FEED_CENTRED], rig->format.kernels, span) < idle_level &&
           bus_peak(&rig->mix.feeds[FEED_PLACED], rig->format.kernels, span) < idle_level;
}

REALTIME void rig_finish(Rig *rig, const Bus *returns, Span span)
{
    for (size_t i = 0; i < rig->audience.count && returns->channel_count > 0; i++) {
        const uint32_t output = rig->audience.speakers[i].output;
        if (output < returns->channel_count) {
            rig->format.kernels->mix(bus_channel(&rig->mix.feeds[FEED_CENTRED], output),
                                     bus_channel(returns, output), FULL_GAIN, span);
        }
    }
    if (rig->transit.frames > 0) {
        rig->idle_frames = is_idle(rig, span) ? rig->idle_frames + span.frames : 0;
    }
    if (rig->speakers != NULL) {
        speakers_render(rig->speakers, span);
    }
}

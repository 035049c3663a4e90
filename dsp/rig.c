#include "dsp/rig.h"

#include "dsp/reverb/reverb.h"

/* -140 dBFS */
static const float idle_level = 1e-7F;
static const size_t for_ever = SIZE_MAX / 2;

static bool add_route(Rig *rig, const Method *method, MethodNumber number, const Layout *layout,
                      Error *error)
{
    const size_t direct_count = rig->paths.source_count;
    const size_t first = method->paths == PATHS_REFLECTED ? direct_count : 0;
    const size_t end = method->paths == PATHS_DIRECT ? direct_count : rig->paths.count;
    if (first == end) {
        return true;
    }
    const MethodSetup setup = {rig->format,     end - first, layout,
                               &rig->provision, rig->head,   rig->field};
    Renderer *renderer = method->create(&setup, error);
    if (renderer != NULL) {
        rig->routes[rig->route_count++] = (Route){renderer, first, end - first, number};
        rig->method_frames = larger(rig->method_frames, renderer->delay_frames);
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

/* Headphones treat all methods alike, but for `ambisonic`. */
REALTIME static bool suits(const Rig *rig, MethodNumber method)
{
    return rig->head == NULL || method == METHOD_AMBISONIC;
}

static bool add_routes(Rig *rig, const Layout *layout, Error *error)
{
    bool is_built = add_route(rig, &send_method, METHOD_COUNT, layout, error);
    if (rig->head != NULL) {
        is_built = is_built && add_route(rig, &binaural_method, METHOD_VBAP, layout, error) &&
                   add_route(rig, &virtual_speakers_method, METHOD_VBAP, layout, error);
    }
    for (MethodNumber number = 0; number < METHOD_COUNT && is_built; number++) {
        const Registration *row = &method_registry[number];
        if (suits(rig, number) &&
            (row->building == BUILT_ALWAYS || rig->provision.is_used[number])) {
            is_built = add_route(rig, row->method, number, layout, error);
        }
    }
    return is_built;
}

static bool add_speakers(Rig *rig, const RigSetup *setup, Error *error)
{
    const SpeakersSetup speakers = {setup->format, setup->layout, setup->firs,
                                    setup->provision->speaker_delay_seconds};
    rig->speakers = speakers_create(&speakers, rig->mix.feeds, error);
    return rig->speakers != NULL;
}

static bool add_field(Rig *rig, const RigSetup *setup, Error *error)
{
    rig->provision.is_used[METHOD_AMBISONIC] = true;
    rig->field = field_create(setup->format, &setup->field, setup->layout, rig->head, error);
    return rig->field != NULL;
}

static bool build(Rig *rig, const RigSetup *setup, Error *error)
{
    if (!allocate(rig, setup->layout->output_count)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    audience_init(&rig->audience, setup->layout, rig->head != NULL);
    rig->outputs = rig->mix.feeds[rig->head != NULL ? FEED_CENTRED : FEED_PLACED];
    const bool needs_field = rig->provision.is_used[METHOD_AMBISONIC] || setup->field.is_open;
    return (rig->head != NULL || add_speakers(rig, setup, error)) &&
           (!needs_field || add_field(rig, setup, error)) && add_routes(rig, setup->layout, error);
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
    rig->idle_frames = for_ever;
    rig->played_frames = for_ever;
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
    field_destroy(rig->field);
    speakers_destroy(rig->speakers);
    free(rig->mix.feeds[FEED_CENTRED].samples);
    free(rig->mix.feeds[FEED_PLACED].samples);
    free(rig->mix.sends.samples);
    free(rig);
}

REALTIME static uint32_t playable(const Rig *rig, size_t source, MethodNumber method)
{
    return suits(rig, method) && provision_has_method(&rig->provision, method, source)
               ? method
               : METHOD_VBAP;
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
        const size_t fed_frames =
            rig->played_frames - smaller(rig->played_frames, rig->method_frames);
        rig->transit =
            speakers_aim(rig->speakers, &surroundings->acoustics, fed_frames, !rig->has_played);
        rig->transit.onset_frames += rig->method_frames;
        rig->transit.frames += rig->method_frames;
    }
    if (rig->field != NULL) {
        field_aim(rig->field, scenery, !rig->has_played);
    }
    rig->has_played = true;
}

REALTIME void rig_render(Rig *rig, const Inputs *inputs, bool has_reverb, Span span)
{
    paths_render(&rig->paths, inputs->feeds, rig->format.kernels, span);
    rig->mix.has_reverb = has_reverb;
    bus_clear(&rig->mix.feeds[FEED_CENTRED], span);
    bus_clear(&rig->mix.feeds[FEED_PLACED], span);
    if (has_reverb) {
        bus_clear(&rig->mix.sends, span);
    }
    if (rig->field != NULL) {
        bus_clear(&rig->field->bus, span);
    }
    for (size_t i = 0; i < rig->route_count; i++) {
        const Route *route = &rig->routes[i];
        route->renderer->method->render(route->renderer, rig->paths.signals + route->first_path,
                                        &rig->mix, span);
    }
    if (rig->field != NULL) {
        field_render(rig->field, &inputs->ambisonic, &rig->mix.feeds[FEED_CENTRED], span);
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
        rig->idle_frames =
            is_idle(rig, span) ? smaller(rig->idle_frames + span.frames, for_ever) : 0;
    }
    rig->played_frames = smaller(rig->played_frames + span.frames, for_ever);
    if (rig->speakers != NULL) {
        speakers_render(rig->speakers, span);
    }
    if (rig->field != NULL) {
        field_export(rig->field, returns, span);
    }
}

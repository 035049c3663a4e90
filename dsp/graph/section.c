#include "dsp/graph/section.h"

enum {
    /* The tick of a change, and those in which the faders follow it. */
    SETTLING_TICKS = 1 + FADER_LAG_TICKS
};

static bool add_route(Section *section, const Method *method, MethodNumber number,
                      const MethodSetup *setup, Error *error)
{
    const Paths *paths = &section->paths;
    Route route = {
        .number = number,
        .first_image = method->paths == PATHS_REFLECTED ? 1 : 0,
        .end_image = method->paths == PATHS_DIRECT ? 1 : paths->image_count,
    };
    MethodSetup own = *setup;
    own.path_count = (route.end_image - route.first_image) * paths->source_count;
    if (own.path_count == 0) {
        return true;
    }
    route.first_path = paths_index(paths, 0, route.first_image);
    route.renderer = method->create(&own, error);
    if (route.renderer == NULL) {
        return false;
    }
    route.open_ticks = ALLOCATE(uint8_t, paths->source_count);
    section->routes[section->route_count++] = route;
    section->delay_frames = larger(section->delay_frames, route.renderer->delay_frames);
    return route.open_ticks != NULL || FAIL(error, OUT_OF_MEMORY);
}

static bool suits(const Registration *row, const MethodSetup *setup)
{
    return setup->head != NULL ? row->suits_headphones
                               : !row->needs_cancellers || setup->cancellers != NULL;
}

static bool check_methods(const MethodSetup *setup, Error *error)
{
    for (MethodNumber number = 0; number < METHOD_COUNT; number++) {
        const Registration *row = &method_registry[number];
        if (setup->provision->is_used[number] && suits(row, setup) && row->method->check != NULL &&
            !row->method->check(setup, error)) {
            return false;
        }
    }
    return true;
}

static bool add_routes(Section *section, const MethodSetup *setup, Error *error)
{
    const Provision *provision = setup->provision;
    bool is_built = add_route(section, &send_method, METHOD_COUNT, setup, error);
    if (setup->head != NULL) {
        is_built = is_built && add_route(section, &binaural_method, METHOD_VBAP, setup, error) &&
                   add_route(section, &virtual_speakers_method, METHOD_VBAP, setup, error);
    }
    for (MethodNumber number = 0; number < METHOD_COUNT && is_built; number++) {
        const Registration *row = &method_registry[number];
        section->suits[number] = suits(row, setup);
        if (section->suits[number] &&
            (row->building == BUILT_ALWAYS || provision->is_used[number])) {
            is_built = add_route(section, row->method, number, setup, error);
        }
    }
    return is_built &&
           (!provision->has_upmix || add_route(section, &upmix_method, METHOD_COUNT, setup, error));
}

bool section_build(Section *section, const MethodSetup *setup, Error *error)
{
    if (!check_methods(setup, error)) {
        return false;
    }
    section->kernels = setup->format.kernels;
    section->provision = setup->provision;
    section->stirs = ALLOCATE(Stir, setup->format.source_count);
    section->busy = ALLOCATE(uint32_t, setup->format.source_count);
    if (section->stirs == NULL || section->busy == NULL ||
        !paths_allocate(&section->paths, &setup->format, setup->roster, setup->provision->order)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    return add_routes(section, setup, error);
}

void section_release(Section *section)
{
    for (size_t i = 0; i < section->route_count; i++) {
        const Route *route = &section->routes[i];
        route->renderer->method->destroy(route->renderer);
        free(route->open_ticks);
    }
    paths_release(&section->paths);
    free(section->stirs);
    free(section->busy);
}

REALTIME static uint32_t playable(const Section *section, size_t number, MethodNumber method)
{
    return section->suits[method] && provision_has_method(section->provision, method, number)
               ? method
               : METHOD_VBAP;
}

REALTIME static void aim_paths(Section *section, const Surroundings *surroundings)
{
    const Scenery *scenery = &surroundings->acoustics.scenery;
    const bool are_all_new = scenery->has_changed || !section->has_played;
    if (scenery->do_emitters_rest && !are_all_new && section->busy_count == 0) {
        return;
    }
    section->busy_count = 0;
    for (uint32_t source = 0; source < section->paths.source_count; source++) {
        const size_t number = roster_source(section->paths.roster, source);
        const Emitter *emitter = &scenery->emitters[number];
        Stir *stir = &section->stirs[source];
        const bool is_new = are_all_new || emitter->has_changed;
        if (is_new) {
            stir->method =
                (Choice){playable(section, number, emitter->method.from),
                         playable(section, number, emitter->method.to), emitter->method.progress};
        } else if (stir->busy_ticks == 0) {
            continue;
        }
        const bool is_moving = paths_aim(&section->paths, &surroundings->acoustics,
                                         surroundings->feeds, source, stir->method, is_new);
        stir->busy_ticks = is_new || is_moving ? FADER_LAG_TICKS : count_down(stir->busy_ticks);
        section->busy[section->busy_count++] = source;
    }
}

REALTIME static float share_of(const Route *route, Choice method, const Surroundings *surroundings)
{
    if (route->renderer->method == &send_method && !surroundings->has_reverb) {
        return 0;
    }
    return route->number == METHOD_COUNT ? 1 : choice_share(method, route->number);
}

REALTIME static void aim_source(const Section *section, const Route *route, size_t source,
                                const Surroundings *surroundings)
{
    Renderer *renderer = route->renderer;
    const float share = share_of(route, section->stirs[source].method, surroundings);
    uint8_t *open_ticks = &route->open_ticks[source];
    const bool is_open = *open_ticks > 0 || share > 0 || !section->has_played;
    *open_ticks = share > 0 ? SETTLING_TICKS : count_down(*open_ticks);
    if (!is_open && !renderer->settles_slowly) {
        return;
    }
    for (size_t image = route->first_image; image < route->end_image; image++) {
        const size_t index = paths_index(&section->paths, source, image);
        const Placement *placement = &section->paths.placements[index];
        const size_t path = index - route->first_path;
        if (is_open && placement->has_changed) {
            const Aim aim = {placement, path, share * placement->gain, !section->has_played,
                             surroundings};
            renderer->method->aim(renderer, &aim);
        } else {
            renderer->method->hold(renderer, path);
        }
    }
}

REALTIME void section_aim(Section *section, const Surroundings *surroundings)
{
    aim_paths(section, surroundings);
    for (const Route *route = section->routes; route < section->routes + section->route_count;
         route++) {
        const bool takes_all = route->renderer->settles_slowly;
        const size_t count = takes_all ? section->paths.source_count : section->busy_count;
        for (size_t i = 0; i < count; i++) {
            aim_source(section, route, takes_all ? i : section->busy[i], surroundings);
        }
    }
    section->has_played = true;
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

REALTIME void section_render(Section *section, const Feed *feeds, const Mix *mix, Curve opening,
                             Span span)
{
    paths_render(&section->paths, feeds, section->kernels, span);
    if (!curve_is_full(opening)) {
        open_paths(&section->paths, section->kernels, opening, span);
    }
    for (size_t i = 0; i < section->route_count; i++) {
        const Route *route = &section->routes[i];
        route->renderer->method->render(route->renderer, section->paths.signals + route->first_path,
                                        mix, span);
    }
}

REALTIME bool section_has_sound(const Section *section)
{
    for (size_t path = 0; path < section->paths.count; path++) {
        if (section->paths.signals[path] != NULL) {
            return true;
        }
    }
    return false;
}

#include "dsp/methods/relay.h"

#include "dsp/room/paths.h"

enum {
    MOST_MEBIBYTES = 1024
};

static bool has_room(const MethodSetup *setup, MethodNumber method, size_t path)
{
    const size_t source =
        paths_source_of(path, setup->format.source_count, setup->provision->order);
    return setup->provision->is_used_by[source][method];
}

static bool check_size(const MethodSetup *setup, RelaySetup shape, Error *error)
{
    size_t bytes = 0;
    for (size_t path = 0; path < setup->path_count; path++) {
        if (has_room(setup, shape.method, path)) {
            bytes += shape.branch_count * sizeof(Branch) + shape.longest_frames * sizeof(float);
        }
    }
    return bytes / MEBIBYTE <= MOST_MEBIBYTES ||
           FAIL(error,
                "the delays of so many sources and reflections for each loudspeaker would take %zu "
                "MiB; the limit is %d",
                bytes / MEBIBYTE, MOST_MEBIBYTES);
}

bool relays_build(Relays *relays, const MethodSetup *setup, RelaySetup shape, Error *error)
{
    *relays = (Relays){setup->format, ALLOCATE(Relay, setup->path_count), 0, shape.branch_count,
                       shape.longest_frames + INTERPOLATOR_LEAD};
    if (relays->all == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    if (!check_size(setup, shape, error)) {
        return false;
    }
    while (relays->count < setup->path_count) {
        Relay *relay = &relays->all[relays->count];
        if (has_room(setup, shape.method, relays->count++)) {
            relay->feed.trail = trail_create(&setup->format, relays->longest_frames);
            relay->branches = ALLOCATE(Branch, shape.branch_count);
            if (relay->feed.trail == NULL || relay->branches == NULL) {
                return FAIL(error, OUT_OF_MEMORY);
            }
        }
    }
    return true;
}

void relays_release(Relays *relays)
{
    for (size_t path = 0; path < relays->count; path++) {
        trail_destroy(relays->all[path].feed.trail);
        free(relays->all[path].branches);
    }
    free(relays->all);
}

REALTIME static void move_tap(const Relays *relays, Branch *branch, double frames, bool leaps,
                              bool opens)
{
    const TapGoal goal = {
        .frames = frames,
        .reach_frames = (double)relays->longest_frames,
        .manner = {.is_leaping = leaps},
        .tick_frames = (double)relays->format.tick_frames,
    };
    if (opens) {
        tap_open(&branch->tap, &goal, TAP_SILENT);
    } else {
        tap_move(&branch->tap, &goal);
    }
}

REALTIME void branch_move(const Relays *relays, Branch *branch, double frames, float gain,
                          bool leaps, bool at_once)
{
    const bool opens = fader_is_closed(branch->gain);
    fader_move(&branch->gain, gain, at_once);
    if (fader_is_closed(branch->gain)) {
        return;
    }
    const double wanted =
        clamp(frames + INTERPOLATOR_LEAD, INTERPOLATOR_LEAD, (double)relays->longest_frames);
    move_tap(relays, branch, gain > 0 ? wanted : branch->tap.wanted_frames, leaps, opens);
}

REALTIME static void hold_branches(const Relays *relays, Relay *relay)
{
    bool is_still = true;
    for (size_t i = 0; i < relays->branch_count && !relay->is_still; i++) {
        Branch *branch = &relay->branches[i];
        fader_move(&branch->gain, branch->gain.newest, false);
        if (!fader_is_closed(branch->gain)) {
            move_tap(relays, branch, branch->tap.wanted_frames, false, false);
            is_still =
                is_still && curve_is_flat(fader_curve(branch->gain)) && tap_is_still(&branch->tap);
        }
    }
    relay->is_still = is_still;
}

REALTIME bool relay_aim(const Relays *relays, size_t path, float gain, bool at_once)
{
    Relay *relay = &relays->all[path];
    if (relay->branches == NULL) {
        return false;
    }
    const bool wakes = gain > 0 && fader_is_closed(relay->input_gain) &&
                       delay_line_is_empty(&relay->feed.trail->sound);
    if (wakes) {
        memset(relay->branches, 0, relays->branch_count * sizeof(Branch));
    }
    fader_move(&relay->input_gain, gain, at_once);
    if (gain > 0) {
        relay->is_still = false;
    } else {
        hold_branches(relays, relay);
    }
    return gain > 0;
}

REALTIME void relay_hold(const Relays *relays, size_t path)
{
    Relay *relay = &relays->all[path];
    if (relay->branches != NULL) {
        fader_move(&relay->input_gain, relay->input_gain.newest, false);
        hold_branches(relays, relay);
    }
}

REALTIME bool relay_write(const Relays *relays, size_t path, const float *signal, Span span)
{
    const Relay *relay = &relays->all[path];
    if (relay->branches == NULL) {
        return false;
    }
    float samples[MAX_TICK_FRAMES];
    const bool sounds = signal != NULL && !fader_is_closed(relay->input_gain);
    if (sounds) {
        copy_at_gain(relays->format.kernels, samples, signal, fader_curve(relay->input_gain), span);
    }
    delay_line_write(&relay->feed.trail->sound, sounds ? samples : NULL, span.frames);
    return !delay_line_is_empty(&relay->feed.trail->sound);
}

REALTIME void relay_read(const Relays *relays, size_t path, size_t branch, float *output, Span span)
{
    const Kernels *kernels = relays->format.kernels;
    const Relay *relay = &relays->all[path];
    const Branch *own = &relay->branches[branch];
    if (fader_is_closed(own->gain)) {
        return;
    }
    float buffer[MAX_TICK_FRAMES];
    const float *samples = tap_read(&own->tap, &relay->feed, kernels, buffer, span);
    if (samples != NULL) {
        kernels->mix(output, samples, fader_curve(own->gain), span);
    }
}

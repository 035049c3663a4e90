#include "dsp/methods/common/relay.h"

enum {
    MOST_MEBIBYTES = 1024
};

static bool has_room(const MethodSetup *setup, MethodNumber method, size_t path)
{
    const size_t source =
        paths_source_of(path, setup->format.source_count, setup->provision->order);
    return setup->provision
        ->is_used_by[source_partition_source(setup->source_partition, source)][method];
}

bool relays_check_size(const MethodSetup *setup, RelaySetup shape, Error *error)
{
    const size_t branch_bytes = sizeof(Tap) + sizeof(Fader);
    const size_t path_bytes =
        shape.branch_count * branch_bytes + shape.longest_frames * sizeof(float);
    size_t bytes = 0;
    for (size_t source = 0; source < MAX_SOURCES; source++) {
        if (setup->provision->is_used_by[source][shape.method]) {
            bytes += path_bytes * shoebox_image_count(setup->provision->order);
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
    if (!relays_check_size(setup, shape, error)) {
        return false;
    }
    while (relays->count < setup->path_count) {
        Relay *relay = &relays->all[relays->count];
        if (has_room(setup, shape.method, relays->count++)) {
            relay->feed.trail = trail_create(&setup->format, relays->longest_frames);
            relay->taps = ALLOCATE(Tap, shape.branch_count);
            relay->gains = ALLOCATE(Fader, shape.branch_count);
            relay->still = ALLOCATE(StillBranch, shape.branch_count);
            if (relay->feed.trail == NULL || relay->taps == NULL || relay->gains == NULL ||
                relay->still == NULL) {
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
        free(relays->all[path].taps);
        free(relays->all[path].gains);
        free(relays->all[path].still);
    }
    free(relays->all);
}

REALTIME static void move_tap(const Relays *relays, Tap *tap, double frames, bool leaps, bool opens)
{
    const TapGoal goal = {
        .frames = frames,
        .reach_frames = (double)relays->longest_frames,
        .manner = {.is_leaping = leaps},
        .tick_frames = (double)relays->format.tick_frames,
    };
    if (opens) {
        tap_open(tap, &goal, TAP_SILENT);
    } else {
        tap_move(tap, &goal);
    }
}

REALTIME void relay_move_branch(const Relays *relays, size_t path, size_t branch, double frames,
                                float gain, bool leaps, bool at_once)
{
    Fader *fader = &relays->all[path].gains[branch];
    Tap *tap = &relays->all[path].taps[branch];
    const bool opens = fader_is_closed(*fader);
    fader_move(fader, gain, at_once);
    if (fader_is_closed(*fader)) {
        return;
    }
    const double wanted =
        clamp(frames + INTERPOLATOR_LEAD, INTERPOLATOR_LEAD, (double)relays->longest_frames);
    move_tap(relays, tap, gain > 0 ? wanted : tap->wanted_frames, leaps, opens);
}

REALTIME static void list_still_branches(const Relays *relays, Relay *relay)
{
    relay->still_count = 0;
    for (uint32_t i = 0; i < relays->branch_count; i++) {
        if (!fader_is_closed(relay->gains[i])) {
            const FixedTap tap = fixed_tap_at(relay->taps[i].wanted_frames, relay->gains[i].newest);
            relay->still[relay->still_count++] = (StillBranch){tap, i};
        }
    }
}

REALTIME static void hold_branches(const Relays *relays, Relay *relay)
{
    if (relay->is_still) {
        return;
    }
    relay->is_still = true;
    for (size_t i = 0; i < relays->branch_count; i++) {
        Fader *gain = &relay->gains[i];
        fader_move(gain, gain->newest, false);
        if (!fader_is_closed(*gain)) {
            move_tap(relays, &relay->taps[i], relay->taps[i].wanted_frames, false, false);
            relay->is_still &= fader_is_flat(*gain) && tap_is_still(&relay->taps[i]);
        }
    }
    if (relay->is_still) {
        list_still_branches(relays, relay);
    }
}

REALTIME bool relay_aim(const Relays *relays, size_t path, float gain, bool at_once)
{
    Relay *relay = &relays->all[path];
    if (relay->taps == NULL) {
        return false;
    }
    const bool wakes = gain > 0 && fader_is_closed(relay->input_gain) &&
                       delay_line_is_empty(&relay->feed.trail->sound);
    if (wakes) {
        memset(relay->gains, 0, relays->branch_count * sizeof(Fader));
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
    if (relay->taps != NULL) {
        fader_move(&relay->input_gain, relay->input_gain.newest, false);
        hold_branches(relays, relay);
    }
}

REALTIME bool relay_write(const Relays *relays, size_t path, const float *signal, Span span)
{
    const Relay *relay = &relays->all[path];
    if (relay->taps == NULL) {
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

REALTIME void relay_read(const Relays *relays, size_t path, float *const *outputs, Span span)
{
    const Kernels *kernels = relays->format.kernels;
    const Relay *relay = &relays->all[path];
    for (size_t i = 0; relay->is_still && i < relay->still_count; i++) {
        const StillBranch *still = &relay->still[i];
        fixed_tap_add(&still->tap, relay->feed.trail, kernels, outputs[still->branch], span);
    }
    for (size_t i = 0; !relay->is_still && i < relays->branch_count; i++) {
        if (fader_is_closed(relay->gains[i])) {
            continue;
        }
        float buffer[MAX_TICK_FRAMES];
        const float *samples = tap_read(&relay->taps[i], &relay->feed, kernels, buffer, span);
        if (samples != NULL) {
            kernels->mix(outputs[i], samples, fader_curve(relay->gains[i]), span);
        }
    }
}

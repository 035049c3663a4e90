#include "dsp/room/path.h"

#include <string.h>

/* The air filter must change smoothly even when the source jumps. In each tick, its distance moves
 * towards the target by the fraction air_step. A step is limited to a few metres plus a fraction of
 * the current distance. The filter changes only when its error exceeds the tolerance, because
 * designing it costs more than running it. */
static const double air_step = 0.25;
static const double largest_air_step = 0.07;
static const double largest_air_step_metres = 2;
static const double air_tolerance = 0.005;
static const double air_tolerance_metres = 0.02;
/* This is -200 dBFS. */
static const float negligible_level = 1e-10F;

enum {
    CLOSING_TICKS = FADER_LAG_TICKS + 1,
    FILTER_RELEASE_TICKS = 20,
    /* Each pass of find_emission() multiplies the error by the source's speed over the speed of
     * sound. A path whose delay is sliding starts from its last result, and needs only one pass. */
    PASSES_FROM_SCRATCH = 8,
};

_Static_assert(AIR_SECTIONS + BAND_SECTIONS <= MAX_SECTIONS, "a path has one cascade");

/* Finds the travel time by iteration. It is the delay that matches the distance from where the
 * source was that long ago. Returns that past position of the source. */
REALTIME static PastPosition find_emission(Path *path, const Acoustics *acoustics,
                                           const PathGeometry *geometry, size_t passes)
{
    PastPosition emission = {geometry->emitter->position,
                             geometry->emitter->motion_flags.has_jitter};
    for (size_t pass = 0; pass < passes; pass++) {
        if (geometry->source_signal->propagation != NULL) {
            emission = propagation_delay_position_at(geometry->source_signal->propagation,
                                                     path->travel_frames /
                                                         (double)acoustics->format.tick_frames);
        }
        const Vector image = shoebox_mirror(&acoustics->tick_state.room,
                                            &acoustics->images[geometry->image], emission.position);
        path->travel_frames =
            vector_length(vector_subtract(image, geometry->end)) * acoustics->frames_per_metre;
    }
    return emission;
}

/* Returns the combined motion flags of everything that affects the path's geometry, except the
 * source. */
REALTIME static MotionFlags other_motion_flags(const TickState *tick_state,
                                               const PathGeometry *geometry)
{
    MotionFlags motion_flags = tick_state->listener_motion_flags;
    if (geometry->turns_with_listener) {
        motion_flags = motion_flags_of_both(motion_flags, tick_state->rotation_motion_flags);
    }
    return geometry->image > 0 ? motion_flags_of_both(motion_flags, tick_state->room_motion_flags)
                               : motion_flags;
}

REALTIME static void move_tap(Path *path, const Acoustics *acoustics, const PathGeometry *geometry,
                              bool opens)
{
    const PropagationDelay *propagation = geometry->source_signal->propagation;
    const MotionFlags others = other_motion_flags(&acoustics->tick_state, geometry);
    TapGoal goal = {
        .frames = TAP_DRY,
        .filled_frames = propagation != NULL ? (double)propagation->filled_frames : 0,
        .motion_flags = motion_flags_of_both(others, geometry->emitter->motion_flags),
        .tick_frames = (double)acoustics->format.tick_frames,
        .dejitter_step = acoustics->dejitter_step,
    };
    goal.motion_flags.is_jumping = goal.motion_flags.is_jumping || geometry->timing != path->timing;
    path->timing = geometry->timing;
    if (geometry->timing != TIMING_NONE) {
        double frames = (geometry->metres - geometry->direct_metres) * acoustics->frames_per_metre;
        if (geometry->timing == TIMING_TRAVEL) {
            const size_t passes = opens || path->tap.must_jump ? PASSES_FROM_SCRATCH : 1;
            const PastPosition emission = find_emission(path, acoustics, geometry, passes);
            goal.motion_flags.has_jitter = others.has_jitter || emission.has_jitter;
            frames = path->travel_frames;
        }
        goal.frames = clamp(frames, INTERPOLATOR_LEAD, acoustics->longest_delay_frames);
    }
    if (opens) {
        tap_open(&path->tap, &goal, geometry->image == 0 ? TAP_DRY : TAP_SILENT);
    } else {
        tap_move(&path->tap, &goal);
    }
}

/* Moves the air filter's distance towards `metres`. Returns false if the filter can stay as it
 * is. */
REALTIME static bool follow_air(Path *path, double metres)
{
    const double missing = metres - path->air_metres;
    if (fabs(missing) > air_tolerance * metres + air_tolerance_metres) {
        const double largest = largest_air_step_metres + largest_air_step * path->air_metres;
        path->air_metres += clamp(air_step * missing, -largest, largest);
        return true;
    }
    const bool turns_off = metres == 0 && path->air_metres > 0;
    path->air_metres = turns_off ? 0 : path->air_metres;
    return turns_off;
}

REALTIME static bool is_releasing(uint8_t ticks)
{
    return ticks > 0 && ticks < FILTER_RELEASE_TICKS;
}

/* Updates the air filter and the wall filter for this tick. Returns false if neither is
 * changing. */
REALTIME static bool move_filter(Path *path, const Acoustics *acoustics,
                                 const PathGeometry *geometry, bool opens)
{
    Cascade *filter = &path->filter;
    const WallFilter *wall_filter = &acoustics->wall_filters[geometry->image];
    /* A source at its radius must stay exactly dry, however its distance was rounded. */
    const double beyond = geometry->air * (geometry->metres - geometry->emitter->params.radius);
    const double metres = beyond > air_tolerance_metres ? clamp(beyond, 0, AIR_LONGEST_METRES) : 0;
    path->air_metres = opens ? metres : path->air_metres;
    const bool stays_off = metres == 0 && path->air_ticks == 0 && path->air_metres == 0 &&
                           wall_filter->is_flat && path->wall_filter_ticks == 0;
    if (stays_off && !opens && !acoustics->air_moves && !acoustics->wall_filters_move) {
        return false;
    }
    memcpy(filter->from, filter->to, sizeof filter->from);

    const bool air_moves = follow_air(path, metres) || acoustics->air_moves;
    if (air_moves || opens) {
        air_design(filter->to, &acoustics->air, path->air_metres);
    }
    memcpy(filter->to + AIR_SECTIONS, wall_filter->shelves, sizeof wall_filter->shelves);
    if (opens) {
        memcpy(filter->from, filter->to, sizeof filter->from);
    }
    path->air_ticks = path->air_metres > 0 ? FILTER_RELEASE_TICKS : count_down(path->air_ticks);
    path->wall_filter_ticks =
        wall_filter->is_flat ? count_down(path->wall_filter_ticks) : FILTER_RELEASE_TICKS;
    return air_moves || acoustics->wall_filters_move || is_releasing(path->air_ticks) ||
           is_releasing(path->wall_filter_ticks);
}

/* Returns true if the sound from the source's last move has not reached the end of the path yet. */
REALTIME static bool awaits_move(const Path *path, const Acoustics *acoustics,
                                 const PathGeometry *geometry)
{
    const PropagationDelay *propagation = geometry->source_signal->propagation;
    const size_t tick_frames = acoustics->format.tick_frames;
    return path->timing == TIMING_TRAVEL && propagation != NULL &&
           (double)(propagation->still_ticks * tick_frames) <=
               path->travel_frames + (double)tick_frames;
}

REALTIME static void clear_filter(Path *path)
{
    if (path->is_ringing) {
        memset(path->filter.state, 0, sizeof path->filter.state);
    }
    path->is_ringing = false;
}

REALTIME static bool has_decayed(const Path *path, const Kernels *kernels, size_t section_count)
{
    return !path->is_ringing ||
           kernels->peak(path->filter.state, 2 * section_count) < negligible_level;
}

REALTIME void path_move(Path *path, const Acoustics *acoustics, const PathGeometry *geometry)
{
    const bool opens = path->open_ticks == 0;
    path->open_ticks = geometry->is_heard ? CLOSING_TICKS : count_down(path->open_ticks);
    if (path->open_ticks == 0) {
        path->is_still = true;
        return;
    }
    if (opens) {
        clear_filter(path);
    }
    const bool stays_dry =
        !opens && path->is_still && geometry->timing == TIMING_NONE && path->timing == TIMING_NONE;
    if (!stays_dry) {
        move_tap(path, acoustics, geometry, opens);
    }
    const bool filter_moves = move_filter(path, acoustics, geometry, opens);
    path->is_still = geometry->is_heard && !filter_moves && tap_is_still(&path->tap) &&
                     !awaits_move(path, acoustics, geometry);
}

REALTIME bool path_is_bypassed(const Path *path)
{
    return path->open_ticks > 0 && path->air_ticks == 0 && path->wall_filter_ticks == 0 &&
           !path->is_ringing && path->tap.playing.newest == TAP_DRY &&
           !crossfade_is_running(&path->tap.crossfade);
}

REALTIME const float *path_render(Path *path, const SourceSignal *source_signal, float *buffer,
                                  FilterQueue *queue)
{
    if (path->open_ticks == 0) {
        return NULL;
    }
    const float *samples = tap_read(&path->tap, source_signal, queue->kernels, buffer, queue->span);
    const size_t section_count = AIR_SECTIONS + (path->wall_filter_ticks > 0 ? BAND_SECTIONS : 0);
    const bool is_filtered = path->air_ticks > 0 || path->wall_filter_ticks > 0;
    if (!is_filtered || (samples == NULL && has_decayed(path, queue->kernels, section_count))) {
        clear_filter(path);
        return samples;
    }
    path->is_ringing = true;
    const CascadeJob job = {&path->filter, samples != NULL ? samples : silent_tick, buffer};
    filter_queue_add(queue, job, section_count);
    return buffer;
}

#include "daemon/engine/motion.h"

#include "daemon/engine/mover.h"

static const double dim_db = -20;
static const double full_spread = 100;

typedef struct {
    uint32_t from, to;
    Ramp progress;
} Chooser;

typedef struct {
    Mover position;
    Ramp gain_db;
    Ramp mute;
    Ramp solo;
    Ramp spread;
    Ramp radius;
    Ramp rolloff;
    Chooser method;
    Chooser output;
    bool was_set; /* since the last tick */
} SourceMotion;

struct Motion {
    double ticks_per_second;
    bool has_started;

    size_t source_count;
    SourceMotion *sources;
    Placement *placements;
    size_t solo_count;
    Ramp soloing; /* 1 while any source is soloed */

    Mover listener;
    Rotation turn_from, turn_to, rotation;
    Ramp turn_progress;
    bool all_were_set; /* something that bears on every source, since the last tick */

    Ramp master_gain_db;
    Ramp master_mute;
    Ramp master_dim;
    Ramp limiter;
    Ramp ceiling_db;
};

Motion *motion_create(const Format *format)
{
    Motion *motion = ALLOCATE(Motion, 1);
    if (motion == NULL) {
        return NULL;
    }
    motion->ticks_per_second = format->sample_rate / (double)format->tick_frames;
    motion->source_count = format->source_count;
    motion->sources = ALLOCATE(SourceMotion, format->source_count);
    motion->placements = ALLOCATE(Placement, format->source_count);
    motion->turn_from = NO_ROTATION;
    motion->turn_to = NO_ROTATION;
    if (motion->sources == NULL || motion->placements == NULL) {
        motion_destroy(motion);
        return NULL;
    }
    return motion;
}

void motion_destroy(Motion *motion)
{
    if (motion != NULL) {
        free(motion->sources);
        free(motion->placements);
        free(motion);
    }
}

REALTIME static void restart(Ramp *progress, double start, Pace pace)
{
    ramp_go(progress, start, (Pace){0});
    ramp_go(progress, 1, pace);
}

REALTIME static void choose(Chooser *chooser, uint32_t option, Pace pace)
{
    if (option == chooser->to) {
        return;
    }
    const double progress = chooser->progress.value;
    const bool turns_back = option == chooser->from;
    /* Of a crossfade that is cut short, the louder side is the one to fade from. */
    if (turns_back || 2 * progress >= 1) {
        chooser->from = chooser->to;
    }
    chooser->to = option;
    restart(&chooser->progress, turns_back ? 1 - progress : 0, pace);
}

REALTIME static void set_solo(Motion *motion, SourceMotion *source, double solo, Pace pace)
{
    motion->solo_count += solo > 0 ? 1 : 0;
    motion->solo_count -= source->solo.to > 0 ? 1 : 0;
    ramp_go(&source->solo, solo, pace);
    ramp_go(&motion->soloing, motion->solo_count > 0 ? 1 : 0, pace);
}

REALTIME static void turn_listener(Motion *motion, const float *values, Pace pace)
{
    motion->turn_from =
        rotation_between(motion->turn_from, motion->turn_to, motion->turn_progress.value);
    motion->turn_to =
        (Rotation){(double)values[0], (double)values[1], (double)values[2], (double)values[3]};
    restart(&motion->turn_progress, 0, pace);
    motion->all_were_set = true;
}

/* The ramp of a control that needs nothing more than to be sent to its value; else NULL. */
REALTIME static Ramp *plain_ramp(Motion *motion, const Change *change)
{
    SourceMotion *source = &motion->sources[change->source];
    Ramp *const ramps[CONTROL_COUNT] = {
        [CONTROL_GAIN] = &source->gain_db,
        [CONTROL_MUTE] = &source->mute,
        [CONTROL_SPREAD] = &source->spread,
        [CONTROL_RADIUS] = &source->radius,
        [CONTROL_ROLLOFF] = &source->rolloff,
        [CONTROL_MASTER_GAIN] = &motion->master_gain_db,
        [CONTROL_MASTER_MUTE] = &motion->master_mute,
        [CONTROL_MASTER_DIM] = &motion->master_dim,
        [CONTROL_LIMITER] = &motion->limiter,
        [CONTROL_CEILING] = &motion->ceiling_db,
    };
    return ramps[change->control];
}

REALTIME void motion_apply(Motion *motion, const Change *change)
{
    const bool takes_time = motion->has_started || change->is_glide;
    const double ticks = takes_time ? (double)change->seconds * motion->ticks_per_second : 0;
    const Pace pace = {ticks, change->is_glide};
    const double value = (double)change->values[0];
    SourceMotion *source = &motion->sources[change->source];
    source->was_set = true;

    switch (change->control) {
    case CONTROL_FIRST_COORDINATE:
    case CONTROL_SECOND_COORDINATE:
    case CONTROL_THIRD_COORDINATE:
        mover_go(&source->position, change->control - CONTROL_FIRST_COORDINATE, change, pace);
        break;
    case CONTROL_SOLO:
        set_solo(motion, source, value, pace);
        break;
    case CONTROL_METHOD:
        choose(&source->method, (uint32_t)value, pace);
        break;
    case CONTROL_DIRECT_OUTPUT:
        choose(&source->output, (uint32_t)value, pace);
        break;
    case CONTROL_LISTENER_X:
    case CONTROL_LISTENER_Y:
    case CONTROL_LISTENER_Z:
        mover_go(&motion->listener, change->control - CONTROL_LISTENER_X, change, pace);
        motion->all_were_set = true;
        break;
    case CONTROL_LISTENER_ROTATION:
        turn_listener(motion, change->values, pace);
        break;
    default:
        ramp_go(plain_ramp(motion, change), value, pace);
        break;
    }
}

/* False if nothing about the source has changed. */
REALTIME static bool advance_source(SourceMotion *source)
{
    Ramp *const ramps[] = {&source->mute,           &source->solo,    &source->spread,
                           &source->radius,         &source->rolloff, &source->method.progress,
                           &source->output.progress};
    bool has_changed = source->was_set;
    source->was_set = false;
    for (size_t i = 0; i < COUNT_OF(ramps); i++) {
        has_changed = ramp_advance(ramps[i]) || has_changed;
    }
    has_changed = ramp_advance_level(&source->gain_db) || has_changed;
    return mover_advance(&source->position) || has_changed;
}

REALTIME static double distance_gain(double distance, double radius, double rolloff)
{
    if (distance <= radius) {
        return 1;
    }
    return rolloff == 1 ? radius / distance : pow(radius / distance, rolloff);
}

REALTIME static Choice choice_of(const Chooser *chooser)
{
    return (Choice){chooser->from, chooser->to, (float)chooser->progress.value};
}

REALTIME static Placement place(const Motion *motion, const SourceMotion *source, Vector listener)
{
    const Vector offset = vector_subtract(mover_point(&source->position), listener);
    const double distance = vector_length(offset);
    const double let_through = clamp(source->solo.value + 1 - motion->soloing.value, 0, 1);
    const double open = (1 - source->mute.value) * let_through;
    return (Placement){
        .direction = vector_direction(rotation_undo(motion->rotation, offset)),
        .distance = distance,
        .radius = source->radius.value,
        .spread = source->spread.value / full_spread,
        .gain = (float)(open * amplitude_of(source->gain_db.value)),
        .distance_gain =
            (float)distance_gain(distance, source->radius.value, source->rolloff.value),
        .method = choice_of(&source->method),
        .output = choice_of(&source->output),
    };
}

/* False if nothing that bears on every source has changed. */
REALTIME static bool advance_scene(Motion *motion)
{
    ramp_advance_level(&motion->master_gain_db);
    ramp_advance(&motion->master_mute);
    ramp_advance(&motion->master_dim);
    ramp_advance(&motion->limiter);
    ramp_advance(&motion->ceiling_db);

    bool has_changed = motion->all_were_set;
    motion->all_were_set = false;
    has_changed = ramp_advance(&motion->soloing) || has_changed;
    has_changed = mover_advance(&motion->listener) || has_changed;
    has_changed = ramp_advance(&motion->turn_progress) || has_changed;
    if (has_changed) {
        motion->rotation =
            rotation_between(motion->turn_from, motion->turn_to, motion->turn_progress.value);
    }
    return has_changed;
}

REALTIME const Placement *motion_advance(Motion *motion)
{
    const bool all_have_changed = advance_scene(motion);
    const Vector listener = mover_point(&motion->listener);
    for (size_t i = 0; i < motion->source_count; i++) {
        const bool has_changed = advance_source(&motion->sources[i]) || all_have_changed;
        if (has_changed) {
            motion->placements[i] = place(motion, &motion->sources[i], listener);
        }
        motion->placements[i].has_changed = has_changed;
    }
    motion->has_started = true;
    return motion->placements;
}

REALTIME Master motion_master(const Motion *motion)
{
    const double level_db = motion->master_gain_db.value;
    const double dimmed = amplitude_of(motion->master_dim.value * dim_db);
    return (Master){
        .gain = (float)(amplitude_of(level_db) * dimmed * (1 - motion->master_mute.value)),
        .limiter_drive = (float)(motion->limiter.value / amplitude_of(motion->ceiling_db.value)),
    };
}

#include "engine/smoothing/source_smoothing.h"

#include "base/bounds.h"

static const double full_spread = 100;

REALTIME static void choose(ChoiceRamp *choice, uint32_t option, RampTime ramp_time)
{
    if (option == choice->to) {
        return;
    }
    const double progress = choice->progress.value;
    const bool turns_back = option == choice->from;
    /* If a crossfade is interrupted, the new crossfade starts from its louder side. */
    if (turns_back || 2 * progress >= 1) {
        choice->from = choice->to;
    }
    choice->to = option;
    ramp_restart(&choice->progress, turns_back ? 1 - progress : 0, ramp_time);
}

/* Returns the ramp of a control that only needs ramp_to(). */
REALTIME static Ramp *plain_ramp(SourceSmoothing *source, ControlId control)
{
    Ramp *const ramps[FIRST_OBJECT_CONTROL] = {
        [CONTROL_GAIN] = &source->gain_db,  [CONTROL_MUTE] = &source->mute,
        [CONTROL_SOLO] = &source->solo,     [CONTROL_SPREAD] = &source->spread,
        [CONTROL_RADIUS] = &source->radius, [CONTROL_ROLLOFF] = &source->rolloff,
        [CONTROL_AIR] = &source->air,       [CONTROL_BACK] = &source->back,
        [CONTROL_SEND] = &source->send_db,  [CONTROL_REFLECTIONS] = &source->reflections,
        [CONTROL_PLANE] = &source->plane,
    };
    return ramps[control];
}

REALTIME void source_smoothing_apply(SourceSmoothing *source, const Change *change,
                                     RampTime ramp_time)
{
    const double value = (double)change->values[0];
    source->busy_ticks = fmax(source->busy_ticks, ramp_time.ticks + 1);
    switch (change->control) {
    case CONTROL_METHOD:
        choose(&source->method, (uint32_t)value, ramp_time);
        break;
    case CONTROL_DIRECT_OUTPUT:
        choose(&source->output, (uint32_t)value, ramp_time);
        break;
    case CONTROL_UPMIX:
        choose(&source->upmix, (uint32_t)value, ramp_time);
        break;
    case CONTROL_DOPPLER:
        source->has_doppler = value > 0;
        break;
    case CONTROL_YAW:
        ramp_to_angle(&source->yaw_deg, value, ramp_time);
        break;
    default:
        ramp_to(plain_ramp(source, change->control), value, ramp_time);
        break;
    }
}

/* Returns false if none of the controls has changed. */
REALTIME static bool advance_controls(SourceSmoothing *source)
{
    if (source->busy_ticks <= 0) {
        return false;
    }
    Ramp *const ramps[] = {
        &source->mute,           &source->solo,  &source->spread,          &source->radius,
        &source->rolloff,        &source->air,   &source->yaw_deg,         &source->back,
        &source->reflections,    &source->plane, &source->method.progress, &source->output.progress,
        &source->upmix.progress,
    };
    for (size_t i = 0; i < COUNT_OF(ramps); i++) {
        ramp_advance(ramps[i]);
    }
    ramp_advance_level(&source->gain_db);
    ramp_advance_level(&source->send_db);
    source->busy_ticks--;
    return true;
}

REALTIME static FadingChoice choice_of(const ChoiceRamp *choice)
{
    return (FadingChoice){choice->from, choice->to, (float)choice->progress.value};
}

REALTIME float source_smoothing_gain(const SourceSmoothing *source, double other_solo)
{
    const double solo_gain =
        clamp(fmax(source->solo.value, other_solo) + 1 - source->soloing, 0, 1);
    return (float)(source->fader * solo_gain);
}

REALTIME static void update_emitter(const SourceSmoothing *source, Emitter *emitter)
{
    *emitter = (Emitter){
        .position = emitter->position,
        .facing = vector_from_polar((Polar){source->yaw_deg.value, 0, 1}),
        .back = source->back.value,
        .radius = source->radius.value,
        .rolloff = source->rolloff.value,
        .spread = source->spread.value / full_spread,
        .air = source->air.value,
        .gain = source_smoothing_gain(source, 0),
        .send = (float)amplitude_of(source->send_db.value),
        .reflections = (float)source->reflections.value,
        .plane = (float)source->plane.value,
        .has_doppler = source->has_doppler,
        .method = choice_of(&source->method),
        .output = choice_of(&source->output),
        .upmix = choice_of(&source->upmix),
    };
}

REALTIME void source_smoothing_advance(SourceSmoothing *source, double soloing, bool soloing_moves,
                                       Emitter *emitter)
{
    const bool controls_move = advance_controls(source) || soloing_moves;
    if (controls_move) {
        source->fader = (1 - source->mute.value) * amplitude_of(source->gain_db.value);
        source->soloing = soloing;
        update_emitter(source, emitter);
    }
    const bool has_moved =
        position_ramp_advance(&source->position, &emitter->position, &emitter->motion_flags);
    emitter->has_changed = controls_move || has_moved;
}

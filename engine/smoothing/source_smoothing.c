#include "engine/smoothing/source_smoothing.h"

REALTIME void source_smoothing_apply(SourceSmoothing *source, const ParamChange *change,
                                     RampTime ramp_time)
{
    source->busy_ticks = fmax(source->busy_ticks, ramp_time.ticks + 1);
    param_ramp_to(&source->ramps[change->id], change, ramp_time);
}

REALTIME float source_smoothing_gain(const SourceSmoothing *source, double other_solo)
{
    const double solo_gain =
        clamp(fmax(source->params.solo, other_solo) + 1 - source->soloing, 0, 1);
    return (float)(source->fader * solo_gain);
}

REALTIME static void update_emitter(const SourceSmoothing *source, Emitter *emitter)
{
    emitter->params = source->params;
    emitter->facing = vector_from_polar((Polar){source->params.yaw_deg, 0, 1});
    emitter->gain = source_smoothing_gain(source, 0);
    emitter->send = (float)amplitude_of(source->params.send_db);
}

REALTIME void source_smoothing_advance(SourceSmoothing *source, double soloing, bool soloing_moves,
                                       Emitter *emitter)
{
    const bool is_busy = source->busy_ticks > 0;
    if (is_busy) {
        source->busy_ticks--;
        param_ramps_advance(source->ramps, SOURCE_PARAM_COUNT, &source->params);
    }
    if (is_busy || soloing_moves) {
        source->fader = (1 - source->params.mute) * amplitude_of(source->params.gain_db);
        source->soloing = soloing;
        update_emitter(source, emitter);
    }
    const bool has_moved =
        position_ramp_advance(&source->position, &emitter->position, &emitter->motion_flags);
    emitter->has_changed = is_busy || soloing_moves || has_moved;
}

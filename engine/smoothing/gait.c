#include "engine/smoothing/gait.h"

/* A step is a leap if it is this much longer than the ones just before it, and so a step that comes
 * by itself always is, unless it is tiny. */
static const double jump_ratio = 4;
static const double least_jump_metres = 0.02;
/* It is also a leap if it means over 120 m/s, allowing that messages come in bunches. */
static const double most_metres_per_tick = 0.32;

/* The times are at 48 kHz. */
enum {
    /* 0.15 s. After a longer pause a stream has ended. */
    STREAM_GAP_TICKS = 56,
    BUNCH_TICKS = 19,
    /* A delay takes a few ticks to settle after a move. */
    SETTLING_TICKS = 8,
};

REALTIME void gait_note(Gait *gait, double metres, Pace pace)
{
    if (pace.is_opening) {
        return;
    }
    if (pace.ticks < QUICK_TICKS) {
        gait->step_squared += metres * metres;
        gait->step_ticks = clamp(pace.ticks, gait->step_ticks, QUICK_TICKS);
    } else if (!pace.is_glide) {
        gait->jitter_ticks = pace.ticks + SETTLING_TICKS;
    }
}

REALTIME static void judge_step(Gait *gait)
{
    const double step = sqrt(gait->step_squared);
    const double usual = gait->ticks_since_step <= STREAM_GAP_TICKS ? gait->usual_step : 0;
    const double ticks = clamp(gait->ticks_since_step, BUNCH_TICKS, STREAM_GAP_TICKS);
    const bool jumps =
        step > least_jump_metres + jump_ratio * usual || step > most_metres_per_tick * ticks;

    /* A step that cuts a leap short draws out what is left of it. */
    const double jump_metres = jumps ? step : gait->jumping_speed * gait->jumping_ticks;
    if (jump_metres > least_jump_metres) {
        gait->jumping_ticks = clamp(gait->step_ticks, 1, QUICK_TICKS);
        gait->jumping_speed = jump_metres / gait->jumping_ticks;
    }
    /* One short step among long ones must not make a leap of the next. */
    gait->usual_step = clamp(step, usual / 2, HUGE_VAL);
    if (!jumps) {
        gait->jitter_ticks = clamp(gait->step_ticks + SETTLING_TICKS, gait->jitter_ticks, HUGE_VAL);
    }
    gait->step_squared = 0;
    gait->step_ticks = 0;
    gait->ticks_since_step = 0;
}

REALTIME bool gait_is_at_rest(const Gait *gait)
{
    return gait->ticks_since_step > STREAM_GAP_TICKS && gait->jumping_ticks < 0 &&
           gait->jitter_ticks < 0;
}

REALTIME MotionFlags gait_advance(Gait *gait)
{
    if (gait->step_squared > 0) {
        judge_step(gait);
    }
    const MotionFlags motion_flags = {gait->jumping_ticks > 0, gait->jitter_ticks > 0};
    gait->ticks_since_step++;
    gait->jumping_ticks--;
    gait->jitter_ticks--;
    return motion_flags;
}

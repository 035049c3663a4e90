#include "engine/smoothing/jump_detector.h"

/* A step is a jump if it is this many times longer than the steps just before it. A single step is
 * therefore always a jump, unless it is tiny. */
static const double jump_ratio = 4;
static const double min_jump_metres = 0.02;
/* A step is also a jump if it implies a speed over 120 m/s. The test allows for messages that
 * arrive in bursts. */
static const double max_metres_per_tick = 0.32;

/* The times in seconds are for 48 kHz. */
enum {
    /* This is 0.15 s. After a longer pause, a stream of positions has ended. */
    STREAM_GAP_TICKS = 56,
    BURST_TICKS = 19,
    /* A delay takes a few ticks to settle after a move. */
    SETTLING_TICKS = 8,
};

REALTIME void jump_detector_add_change(JumpDetector *jump_detector, double metres,
                                       RampTime ramp_time)
{
    if (ramp_time.is_initial) {
        return;
    }
    if (ramp_time.ticks < QUICK_TICKS) {
        jump_detector->step_squared += metres * metres;
        jump_detector->step_ticks = clamp(ramp_time.ticks, jump_detector->step_ticks, QUICK_TICKS);
    } else if (!ramp_time.is_glide) {
        jump_detector->jitter_ticks = ramp_time.ticks + SETTLING_TICKS;
    }
}

REALTIME static void classify_step(JumpDetector *jump_detector)
{
    const double step = sqrt(jump_detector->step_squared);
    const double usual =
        jump_detector->ticks_since_step <= STREAM_GAP_TICKS ? jump_detector->usual_step : 0;
    const double ticks = clamp(jump_detector->ticks_since_step, BURST_TICKS, STREAM_GAP_TICKS);
    const bool jumps =
        step > min_jump_metres + jump_ratio * usual || step > max_metres_per_tick * ticks;

    /* A step that interrupts a jump spreads the rest of the jump over the step's own time. */
    const double jump_metres =
        jumps ? step : jump_detector->jumping_speed * jump_detector->jumping_ticks;
    if (jump_metres > min_jump_metres) {
        jump_detector->jumping_ticks = clamp(jump_detector->step_ticks, 1, QUICK_TICKS);
        jump_detector->jumping_speed = jump_metres / jump_detector->jumping_ticks;
    }
    /* One short step among long steps must not make the next step count as a jump. */
    jump_detector->usual_step = clamp(step, usual / 2, HUGE_VAL);
    if (!jumps) {
        jump_detector->jitter_ticks = clamp(jump_detector->step_ticks + SETTLING_TICKS,
                                            jump_detector->jitter_ticks, HUGE_VAL);
    }
    jump_detector->step_squared = 0;
    jump_detector->step_ticks = 0;
    jump_detector->ticks_since_step = 0;
}

REALTIME bool jump_detector_is_at_rest(const JumpDetector *jump_detector)
{
    return jump_detector->ticks_since_step > STREAM_GAP_TICKS && jump_detector->jumping_ticks < 0 &&
           jump_detector->jitter_ticks < 0;
}

REALTIME MotionFlags jump_detector_advance(JumpDetector *jump_detector)
{
    if (jump_detector->step_squared > 0) {
        classify_step(jump_detector);
    }
    const MotionFlags motion_flags = {jump_detector->jumping_ticks > 0,
                                      jump_detector->jitter_ticks > 0};
    jump_detector->ticks_since_step++;
    jump_detector->jumping_ticks--;
    jump_detector->jitter_ticks--;
    return motion_flags;
}

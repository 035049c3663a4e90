/* Tells from the messages that move something whether it glides, is steered by a stream of
 * positions, or has been put somewhere else. */
#pragma once

#include "dsp/core/tick_state.h"
#include "engine/smoothing/ramp.h"

enum {
    /* 0.2 s at 48 kHz. A change that takes longer is a journey in its own right. */
    QUICK_TICKS = 75,
    /* So long after a change has ended, a gait is surely at rest. */
    JUMP_DETECTOR_MEMORY_TICKS = 2 * QUICK_TICKS,
};

/* All zeros is at rest. */
typedef struct {
    /* The quick changes since the last tick, taken as one step. */
    double step_squared;
    double step_ticks;

    double usual_step;
    double ticks_since_step;
    double jumping_ticks;
    double jumping_speed; /* in metres a tick */
    double jitter_ticks;
} JumpDetector;

/* One coordinate has been sent so many metres from where it is. */
REALTIME void jump_detector_add_change(JumpDetector *jump_detector, double metres,
                                       RampTime ramp_time);

/* Whether further ticks would change nothing that counts. */
REALTIME bool jump_detector_is_at_rest(const JumpDetector *jump_detector);

/* Call once a tick. */
REALTIME MotionFlags jump_detector_advance(JumpDetector *jump_detector);

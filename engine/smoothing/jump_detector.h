/* Decides from the messages that move something whether it glides, follows a stream of positions,
 * or has jumped to another position. */
#pragma once

#include "dsp/core/tick_state.h"
#include "engine/smoothing/ramp.h"

enum {
    /* This is 0.2 s at 48 kHz. A change that takes longer is always a continuous move. */
    QUICK_TICKS = 75,
    /* This long after a change has ended, a jump detector is certain to be at rest. */
    JUMP_DETECTOR_MEMORY_TICKS = 2 * QUICK_TICKS,
};

/* A zeroed struct is at rest. */
typedef struct {
    /* The quick changes since the last tick are added up here as one step. */
    double step_squared;
    double step_ticks;

    double usual_step;
    double ticks_since_step;
    double jumping_ticks;
    double jumping_speed; /* This is in metres per tick. */
    double jitter_ticks;
} JumpDetector;

/* Records that one coordinate has a new target, which is `metres` away from its current value. */
REALTIME void jump_detector_add_change(JumpDetector *jump_detector, double metres,
                                       RampTime ramp_time);

/* Returns true if further ticks would change nothing that matters. */
REALTIME bool jump_detector_is_at_rest(const JumpDetector *jump_detector);

/* Call this once a tick. */
REALTIME MotionFlags jump_detector_advance(JumpDetector *jump_detector);

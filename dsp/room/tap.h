/* Reads a source's trail at a delay that may move. While the delay can slide it does, which is the
 * Doppler effect. When it leaps, or would slide too fast, the tap crossfades instead. */
#pragma once

#include "dsp/core/crossfade.h"
#include "dsp/kernels/interpolator.h"
#include "dsp/room/propagation_delay.h"

/* Two delays that need no trail. Any other is INTERPOLATOR_LEAD frames or more. */
#define TAP_DRY 0.0
#define TAP_SILENT (-1.0)

enum {
    DEJITTER_STAGES = 4
};

/* The last three delays, in frames. The delay follows the curve of curve.h through them. */
typedef struct {
    double oldest, previous, newest;
} DelayHistory;

typedef struct {
    DelayHistory playing, leaving;
    Crossfade crossfade;

    double wanted_frames;
    double lags[DEJITTER_STAGES];
    bool must_jump;
    unsigned waited_ticks;
} Tap;

typedef struct {
    double frames;
    double reach_frames; /* a longer delay has to wait until the trail has filled */
    MotionFlags motion_flags;
    double tick_frames;
    double dejitter_step;
} TapGoal;

double tap_dejitter_step(const Format *format);

/* Puts the tap at its goal, with no fade; or, if that is out of reach, at `meanwhile`. */
REALTIME void tap_open(Tap *tap, const TapGoal *goal, double fallback_frames);

/* Starts a tick. May be left out while the tap is still and its goal stays the same. */
REALTIME void tap_move(Tap *tap, const TapGoal *goal);
REALTIME bool tap_is_still(const Tap *tap);

/* Returns the span: in `buffer`, or the feed's own samples, or NULL for silence. */
REALTIME const float *tap_read(const Tap *tap, const SourceSignal *source_signal,
                               const Kernels *kernels, float *buffer, Span span);

/* A still tap and a gain, as a plain filter. */
typedef struct {
    float weights[INTERPOLATOR_TAPS]; /* the oldest frame's first */
    uint32_t oldest_frames;           /* that frame's delay */
} FixedTap;

/* `frames` is INTERPOLATOR_LEAD or more. */
REALTIME FixedTap fixed_tap_at(double frames, float gain);

/* Adds the span to `output`. */
REALTIME void fixed_tap_add(const FixedTap *tap, const PropagationDelay *propagation,
                            const Kernels *kernels, float *output, Span span);

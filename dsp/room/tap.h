/* A tap reads a source's propagation delay at a variable, fractional delay. The delay slides
 * whenever it can, which gives the Doppler effect. When the delay jumps, or would slide too fast,
 * the tap crossfades instead. */
#pragma once

#include "dsp/core/crossfade.h"
#include "dsp/kernels/interpolator.h"
#include "dsp/room/propagation_delay.h"

/* These two special delays need no delay line. Every other delay is at least INTERPOLATOR_LEAD
 * frames. */
#define TAP_DRY 0.0
#define TAP_SILENT (-1.0)

enum {
    DEJITTER_STAGES = 4
};

/* Holds the delays of the last three ticks, in frames. Within a tick, the delay follows the curve
 * that curve.h makes from them. */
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
    double filled_frames; /* A delay longer than this must wait until the delay line has filled. */
    MotionFlags motion_flags;
    double tick_frames;
    double dejitter_step;
} TapGoal;

double tap_dejitter_step(const EngineFormat *format);

/* Sets the tap to its goal with no fade. If the delay line has not filled that far, the tap starts
 * at `fallback_frames` instead. */
REALTIME void tap_open(Tap *tap, const TapGoal *goal, double fallback_frames);

/* Call this at the start of each tick. You may skip the call while the tap is still and its goal
 * stays the same. */
REALTIME void tap_move(Tap *tap, const TapGoal *goal);
REALTIME bool tap_is_still(const Tap *tap);

/* Returns the samples of the span, or NULL for silence. They are either in `buffer` or the source
 * signal's own samples. */
REALTIME const float *tap_read(const Tap *tap, const SourceSignal *source_signal,
                               const Kernels *kernels, float *buffer, Span span);

/* A constant delay and a gain, combined into one FIR filter. */
typedef struct {
    float weights[INTERPOLATOR_TAPS]; /* The weight of the oldest frame comes first. */
    uint32_t oldest_frames;           /* This is the delay of the oldest frame. */
} FixedTap;

/* `frames` must be at least INTERPOLATOR_LEAD. */
REALTIME FixedTap fixed_tap_at(double frames, float gain);

/* Adds one span of the delayed signal to `output`. */
REALTIME void fixed_tap_add(const FixedTap *tap, const PropagationDelay *propagation,
                            const Kernels *kernels, float *output, Span span);

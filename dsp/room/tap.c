#include "dsp/room/tap.h"

#include <string.h>

/* Messages that arrive 5 ms early or late misplace a source that moves at 20 m/s by 0.1 m. Four
 * low-pass filters with this time constant are needed to keep the pitch within 0.1 %. As a result,
 * the pitch follows the movement 0.18 s late. */
static const double dejitter_seconds = 0.045;
/* These limit how fast the delay may slide, in frames per frame. They give Doppler shifts of one
 * octave up and two octaves down. */
static const double fastest_approach = 1;
static const double fastest_retreat = 0.75;
static const double negligible_frames = 1e-5;

enum {
    /* When one jump follows another, the tap waits at most this long for the jumps to end. */
    LONGEST_WAIT_TICKS = 80,
};

double tap_dejitter_step(const EngineFormat *format)
{
    return -expm1(-(double)format->tick_frames / (dejitter_seconds * format->sample_rate));
}

REALTIME static DelayHistory history_at(double frames)
{
    return (DelayHistory){frames, frames, frames};
}

REALTIME static void history_move(DelayHistory *history, double frames)
{
    *history = (DelayHistory){history->previous, history->newest, frames};
}

REALTIME void tap_open(Tap *tap, const TapGoal *goal, double fallback_frames)
{
    const bool must_wait = goal->frames > goal->filled_frames;
    *tap = (Tap){
        .playing = history_at(must_wait ? fallback_frames : goal->frames),
        .wanted_frames = goal->frames,
        .must_jump = must_wait,
    };
}

/* Returns the delay after a chain of low-pass filters. Each filter's state is stored as its
 * distance from the goal. A step with jitter is added to these distances, and so is smoothed. A
 * step without jitter moves the whole chain, and so passes unchanged. */
REALTIME static double dejitter(Tap *tap, const TapGoal *goal)
{
    const double held_back = goal->motion_flags.has_jitter ? tap->wanted_frames - goal->frames : 0;
    double ahead = 0;
    double total = 0;
    for (size_t stage = 0; stage < DEJITTER_STAGES; stage++) {
        const double lag = tap->lags[stage] + held_back;
        ahead = lag + (ahead - lag) * goal->dejitter_step;
        tap->lags[stage] = ahead;
        total += fabs(ahead);
    }
    if (total < negligible_frames) {
        memset(tap->lags, 0, sizeof tap->lags);
        return goal->frames;
    }
    return clamp(goal->frames + ahead, INTERPOLATOR_LEAD, HUGE_VAL);
}

/* Slides the delay towards the goal. Returns false if the tap cannot get there by sliding. */
REALTIME static bool slide(Tap *tap, const TapGoal *goal)
{
    if (goal->frames == TAP_DRY || tap->playing.newest <= TAP_DRY) {
        return goal->frames == tap->playing.newest;
    }
    if (goal->motion_flags.is_jumping) {
        return false;
    }
    const double frames = dejitter(tap, goal);
    const double step = frames - tap->playing.newest;
    if (frames > goal->filled_frames || step < -fastest_approach * goal->tick_frames ||
        step > fastest_retreat * goal->tick_frames) {
        return false;
    }
    history_move(&tap->playing, frames);
    return true;
}

REALTIME static void jump_when_ready(Tap *tap, const TapGoal *goal)
{
    history_move(&tap->playing, tap->playing.newest);
    tap->waited_ticks++;
    if (crossfade_is_running(&tap->crossfade) || goal->frames > goal->filled_frames ||
        (goal->motion_flags.is_jumping && tap->waited_ticks < LONGEST_WAIT_TICKS)) {
        return;
    }
    const DelayHistory old = tap->playing;
    tap_open(tap, goal, TAP_SILENT);
    tap->leaving = old;
    crossfade_start(&tap->crossfade);
}

REALTIME void tap_move(Tap *tap, const TapGoal *goal)
{
    crossfade_advance(&tap->crossfade);
    history_move(&tap->leaving, tap->leaving.newest);
    tap->must_jump = tap->must_jump || !slide(tap, goal);
    if (tap->must_jump) {
        jump_when_ready(tap, goal);
    }
    tap->wanted_frames = goal->frames;
}

REALTIME bool tap_is_still(const Tap *tap)
{
    const DelayHistory playing = tap->playing;
    return !tap->must_jump && !crossfade_is_running(&tap->crossfade) &&
           playing.newest == tap->wanted_frames && playing.previous == playing.newest &&
           playing.oldest == playing.newest;
}

REALTIME FixedTap fixed_tap_at(double frames, float gain)
{
    const int whole = (int)frames;
    const float fraction = (float)(frames - whole) - 0.5F;
    FixedTap tap = {.oldest_frames = (uint32_t)whole + INTERPOLATOR_PAIRS};
    for (size_t pair = 0; pair < INTERPOLATOR_PAIRS; pair++) {
        const float even = interpolator_term(interpolator_even[pair], fraction * fraction);
        const float odd = fraction * interpolator_term(interpolator_odd[pair], fraction * fraction);
        tap.weights[INTERPOLATOR_LEAD - pair] = gain * (even + odd);
        tap.weights[INTERPOLATOR_PAIRS + pair] = gain * (even - odd);
    }
    return tap;
}

REALTIME void fixed_tap_add(const FixedTap *tap, const PropagationDelay *propagation,
                            const Kernels *kernels, float *output, Span span)
{
    const float *oldest = delay_line_read(&propagation->sound, span.frames + tap->oldest_frames);
    kernels->gather(output, oldest, 1, tap->weights, INTERPOLATOR_TAPS, span.frames);
}

REALTIME static const float *read_at(DelayHistory history, const SourceSignal *source_signal,
                                     const Kernels *kernels, float *buffer, Span span)
{
    if (history.newest <= TAP_DRY) {
        return history.newest == TAP_DRY ? source_signal->samples : NULL;
    }
    const int integers[] = {(int)history.oldest, (int)history.previous, (int)history.newest};
    const size_t shortest =
        smaller(smaller((size_t)integers[0], (size_t)integers[1]), (size_t)integers[2]);
    const size_t longest =
        larger(larger((size_t)integers[0], (size_t)integers[1]), (size_t)integers[2]);
    const size_t oldest_age = span.frames + longest + 1 + INTERPOLATOR_PAIRS;
    if (source_signal->propagation->sound.silent_frames >= oldest_age) {
        return NULL;
    }
    if (history.oldest == history.newest && history.previous == history.newest) {
        const FixedTap fixed = fixed_tap_at(history.newest, 1);
        memset(buffer, 0, span.frames * sizeof(float));
        fixed_tap_add(&fixed, source_signal->propagation, kernels, buffer, span);
        return buffer;
    }
    /* The shortest integer delay is subtracted first, so that only the remainder has to fit the
     * precision of a float. */
    const double base = (double)(int)shortest;
    const Fader beyond = {(float)(history.oldest - base), (float)(history.previous - base),
                          (float)(history.newest - base)};
    const float *oldest = delay_line_read(&source_signal->propagation->sound, oldest_age);
    kernels->interpolate(buffer, oldest + (oldest_age - span.frames - shortest),
                         fader_curve(beyond), span);
    return buffer;
}

REALTIME static const float *read_both(const Tap *tap, const SourceSignal *source_signal,
                                       const Kernels *kernels, float *buffer, Span span)
{
    const Curve rising = fader_curve(tap->crossfade.fade_in);
    const Curve gains[] = {rising, curve_complement(rising)};
    const DelayHistory histories[] = {tap->playing, tap->leaving};
    const float *result = NULL;
    memset(buffer, 0, span.frames * sizeof(float));
    for (size_t i = 0; i < 2; i++) {
        float scratch[MAX_TICK_FRAMES];
        const float *samples = read_at(histories[i], source_signal, kernels, scratch, span);
        if (samples != NULL) {
            kernels->mix(buffer, samples, gains[i], span);
            result = buffer;
        }
    }
    return result;
}

REALTIME const float *tap_read(const Tap *tap, const SourceSignal *source_signal,
                               const Kernels *kernels, float *buffer, Span span)
{
    return crossfade_is_running(&tap->crossfade)
               ? read_both(tap, source_signal, kernels, buffer, span)
               : read_at(tap->playing, source_signal, kernels, buffer, span);
}

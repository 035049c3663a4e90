#include "dsp/inserts/shifter.h"

#include "dsp/core/geometry.h"
#include "dsp/filters/sinc.h"
#include "dsp/inserts/settings.h"
#include "dsp/inserts/splice.h"
#include "dsp/kernels/interpolator.h"

enum {
    SEMITONES_PER_OCTAVE = 12,
    FASTEST_SPEED = 1 << (WIDEST_TRANSPOSITION / SEMITONES_PER_OCTAVE),
    SHORTEST_FADE_TICKS = 2,
    LONGEST_FADE_TICKS = 8,
    /* A long crossfade is smoother, but the read heads need a margin to drift in while it lasts,
     * and that margin adds delay. So a crossfade lasts about as long as the heads take to drift by
     * this many ticks. */
    FADE_DRIFT_TICKS = 2,
    SHORTEST_JUMP_TICKS = 2,
    /* The interpolator may read this many frames beyond either end of a tick's samples. */
    EDGE_FRAMES = INTERPOLATOR_PAIRS + 2,
    MAX_PLAYED_FRAMES = FASTEST_SPEED * MAX_TICK_FRAMES + 2 * MIN_TICK_FRAMES,
};

/* The low-pass's cutoff is at most this far below the frequency that would alias. The unit is
 * cycles per frame. */
static const double filter_guard = 0.035;

/* A whole tick is rendered at its start, so it can only read the ticks before it. */
REALTIME static size_t min_delay_frames(const EngineFormat *format, double lag_seconds)
{
    return format->tick_frames + SHIFTER_FILTER_REACH + EDGE_FRAMES +
           (size_t)(lag_seconds * format->sample_rate);
}

bool shifter_allocate_buffer(ShiftBuffer *buffer, const EngineFormat *format, double lag_seconds)
{
    /* This allows for the longest jump at the highest speed, followed by a crossfade during which
     * the speed drops to the lowest. */
    const size_t drift_ticks = FASTEST_SPEED * (2 * SHORTEST_FADE_TICKS + 1) + LONGEST_FADE_TICKS;
    const size_t piece_frames = 2 * splice_frames(format) + 2 * (size_t)SHIFTER_FILTER_REACH;
    const size_t frames =
        min_delay_frames(format, lag_seconds) + drift_ticks * format->tick_frames + piece_frames;
    return shift_buffer_allocate(buffer, format, frames, piece_frames);
}

REALTIME static double speed_of(double semitones)
{
    return exp2(semitones / SEMITONES_PER_OCTAVE);
}

REALTIME static int fade_ticks_at(double speed)
{
    const double drift = fmax(fabs(speed - 1), (double)FADE_DRIFT_TICKS / LONGEST_FADE_TICKS);
    return (int)fmax(round(FADE_DRIFT_TICKS / drift), SHORTEST_FADE_TICKS);
}

/* Returns how many frames closer to the present a read head gets in `ticks`. That is 0 if the head
 * is slower than the input. */
REALTIME static double drift_frames(const ShiftBuffer *buffer, double speed, int ticks)
{
    return fmax(0, speed - 1) * ticks * (double)buffer->format.tick_frames;
}

/* Returns the margin, in frames, that a read head needs to play one more tick and then fade out. */
REALTIME static double margin_needed(const ShiftBuffer *buffer, double speed)
{
    return drift_frames(buffer, speed, fade_ticks_at(speed) + 1);
}

REALTIME void shifter_start(Shifter *shifter, const ShiftBuffer *buffer, double semitones,
                            double lag_seconds)
{
    shifter->min_delay = (double)min_delay_frames(&buffer->format, lag_seconds);
    shifter->speed = speed_of(semitones);
    shifter->delay = shifter->min_delay + ceil(margin_needed(buffer, shifter->speed));
    shifter->fade_ticks_left = 0;
}

/* Starts a crossfade to a read head whose delay is `nearest_delay` or somewhat more. */
REALTIME static void start_splice(Shifter *shifter, const ShiftBuffer *buffer, double nearest_delay,
                                  int fade_ticks)
{
    /* The compared segments lie ahead of the read heads, in what they will play during the fade. */
    const double lead = fmin(shifter->delay, nearest_delay) - shifter->min_delay +
                        (double)buffer->format.tick_frames;
    const Splice splice = splice_find(buffer, (size_t)(shifter->delay - lead),
                                      (size_t)(nearest_delay - lead) + SPLICE_MARGIN_FRAMES + 1);
    shifter->old_delay = shifter->delay;
    shifter->delay += splice.jump;
    shifter->similarity = splice.similarity;
    shifter->fade_ticks = fade_ticks;
    shifter->fade_ticks_left = fade_ticks;
}

REALTIME static void splice_if_due(Shifter *shifter, const ShiftBuffer *buffer, double speed)
{
    const double margin = shifter->delay - shifter->min_delay;
    const double shortest_jump = SHORTEST_JUMP_TICKS * (double)buffer->format.tick_frames;
    const double search_frames = (double)splice_frames(&buffer->format) + 2 * SPLICE_MARGIN_FRAMES;
    int fade_ticks = fade_ticks_at(speed);
    if (speed > 1 && margin < margin_needed(buffer, speed)) {
        while (fade_ticks > SHORTEST_FADE_TICKS &&
               drift_frames(buffer, speed, fade_ticks) > margin) {
            fade_ticks--;
        }
        const double new_margin =
            drift_frames(buffer, speed, fade_ticks) + margin_needed(buffer, speed);
        start_splice(shifter, buffer, shifter->min_delay + fmax(new_margin, margin + shortest_jump),
                     fade_ticks);
    } else if (speed <= 1 && margin > search_frames + shortest_jump) {
        start_splice(shifter, buffer, shifter->min_delay, fade_ticks);
    }
}

/* Returns the highest speed that the margin allows. A sudden rise in pitch has to wait for the
 * splice that makes room for it. */
REALTIME static double speed_limit(const Shifter *shifter, const ShiftBuffer *buffer)
{
    const double tick_frames = (double)buffer->format.tick_frames;
    const int ticks_left = shifter->fade_ticks_left;
    const int ticks_to_play = (ticks_left > 0 ? ticks_left : 1) + SHORTEST_FADE_TICKS;
    double drift_per_tick = (shifter->delay - shifter->min_delay) / ticks_to_play;
    if (ticks_left > 0) {
        const double old_margin = shifter->old_delay - shifter->min_delay;
        drift_per_tick = fmin(drift_per_tick, old_margin / ticks_left);
    }
    return 1 + fmax(0, drift_per_tick) / tick_frames;
}

REALTIME static void design_filter(Shifter *shifter, double speed)
{
    if (speed > 1 && speed != shifter->filter_speed) {
        const double cutoff = (0.5 + filter_guard) / speed - filter_guard;
        sinc_low_pass(shifter->taps, SHIFTER_FILTER_REACH, cutoff);
    }
    shifter->filter_speed = speed;
}

/* Plays one tick from `delay`, while the speed ramps linearly to `speed`. Returns the delay at the
 * end of the tick. */
REALTIME static double play_head(const Shifter *shifter, const ShiftBuffer *buffer, double delay,
                                 double speed, float *output)
{
    const Kernels *kernels = buffer->format.kernels;
    const size_t tick_frames = buffer->format.tick_frames;
    const double linear = (1 - shifter->speed) * (double)tick_frames;
    const double quadratic = (shifter->speed - speed) * (double)tick_frames / 2;
    const double end = delay + linear + quadratic;
    /* A parabola stays between its ends and the point where their tangents meet. */
    const double shortest = floor(fmin(fmin(delay, end), delay + linear / 2));
    const double longest = ceil(fmax(fmax(delay, end), delay + linear / 2));

    const size_t age = (size_t)longest + EDGE_FRAMES;
    const size_t frames_before = age - (size_t)shortest;
    const float *samples = shift_buffer_read(buffer, age);
    float filtered[MAX_PLAYED_FRAMES];
    if (shifter->filter_speed > 1) {
        const size_t needed = frames_before + tick_frames + EDGE_FRAMES;
        const size_t frames = (needed / MIN_TICK_FRAMES + 1) * MIN_TICK_FRAMES;
        memset(filtered, 0, frames * sizeof(float));
        kernels->gather(filtered, shift_buffer_read(buffer, age + SHIFTER_FILTER_REACH), 1,
                        shifter->taps, COUNT_OF(shifter->taps), frames);
        samples = filtered;
    }
    const Curve curve = {(float)(delay - shortest), (float)linear, (float)quadratic};
    kernels->interpolate(output, samples + frames_before, curve,
                         (Span){0, tick_frames, tick_frames});
    return end;
}

/* Crossfades from `old` to `output`. The gains sum to one for identical signals, and their squares
 * sum to one for uncorrelated signals. */
REALTIME static void crossfade_from(const Shifter *shifter, const float *old, float *output,
                                    int frames)
{
    const int frames_done = (shifter->fade_ticks - shifter->fade_ticks_left) * frames;
    const float step = 1.0F / (float)(shifter->fade_ticks * frames);
    const float dissimilarity = (float)(1 - shifter->similarity);
    for (int i = 0; i < frames; i++) {
        const float time = (float)(frames_done + i) * step;
        const float weight = time * time * (3 - 2 * time);
        const float power = 1 - 2 * dissimilarity * weight * (1 - weight);
        output[i] = (old[i] + weight * (output[i] - old[i])) / sqrtf(power);
    }
}

REALTIME void shifter_play_tick(Shifter *shifter, const ShiftBuffer *buffer, double semitones,
                                float *output)
{
    const double wanted = speed_of(semitones);
    if (shifter->fade_ticks_left == 0) {
        splice_if_due(shifter, buffer, fmax(wanted, shifter->speed));
    }
    const double speed = fmin(wanted, speed_limit(shifter, buffer));
    design_filter(shifter, fmax(speed, shifter->speed));
    shifter->delay = play_head(shifter, buffer, shifter->delay, speed, output);
    if (shifter->fade_ticks_left > 0) {
        float old[MAX_TICK_FRAMES];
        shifter->old_delay = play_head(shifter, buffer, shifter->old_delay, speed, old);
        crossfade_from(shifter, old, output, (int)buffer->format.tick_frames);
        shifter->fade_ticks_left--;
    }
    shifter->speed = speed;
}

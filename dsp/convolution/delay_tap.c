#include "dsp/convolution/delay_tap.h"

#include <math.h>
#include <string.h>

static const double kaiser_beta = 5;

enum {
    BESSEL_TERMS = 25
};

static double bessel_i0(double x)
{
    double sum = 1;
    double term = 1;
    for (int k = 1; k < BESSEL_TERMS; k++) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

static double windowed_sinc(double frames)
{
    const double from_centre = frames / (SINC_TAPS / 2.0);
    const double window = bessel_i0(kaiser_beta * sqrt(1 - from_centre * from_centre));
    return frames == 0 ? window : window * sin(M_PI * frames) / (M_PI * frames);
}

void sinc_table_fill(SincTable *table)
{
    for (int phase = 0; phase <= SINC_PHASES; phase++) {
        const double delay = SHORTEST_DELAY_FRAMES + (double)phase / SINC_PHASES;
        double sum = 0;
        for (int k = 0; k < SINC_TAPS; k++) {
            sum += windowed_sinc(k - delay);
        }
        for (int k = 0; k < SINC_TAPS; k++) {
            table->taps[phase][k] = (float)(windowed_sinc(k - delay) / sum);
        }
    }
}

size_t delay_tap_reach(float longest_frames)
{
    return (size_t)longest_frames + SINC_TAPS;
}

REALTIME static size_t first_tap_of(float delay_frames)
{
    return (size_t)((int)delay_frames - SHORTEST_DELAY_FRAMES);
}

/* Adds the interpolator for one delay, at the gain that `share` gives it during the tick. */
REALTIME static void add_setting(DelayTap *tap, const SincTable *table, float delay_frames,
                                 Fader share)
{
    const float place = (delay_frames - (float)(int)delay_frames) * SINC_PHASES;
    const float between = place - (float)(int)place;
    const float *below = table->taps[(int)place];
    const float *above = table->taps[(int)place + 1];
    const Curve gain = fader_curve(share);
    Curve *restrict taps = tap->taps + first_tap_of(delay_frames) - tap->first_delay;
    for (size_t k = 0; k < SINC_TAPS; k++) {
        const float sinc = below[k] + between * (above[k] - below[k]);
        taps[k].constant += sinc * gain.constant;
        taps[k].linear += sinc * gain.linear;
        taps[k].quadratic += sinc * gain.quadratic;
    }
}

REALTIME void delay_tap_move(DelayTap *tap, const SincTable *table, float delay_frames, float gain,
                             bool at_once)
{
    fader_move(&tap->delay_frames, delay_frames, at_once);
    fader_move(&tap->gain, gain, at_once);

    const Fader delay = tap->delay_frames;
    const float shortest = fminf(delay.oldest, fminf(delay.previous, delay.newest));
    const float longest = fmaxf(delay.oldest, fmaxf(delay.previous, delay.newest));
    tap->first_delay = first_tap_of(shortest);
    tap->tap_count = first_tap_of(longest) - tap->first_delay + SINC_TAPS;
    memset(tap->taps, 0, tap->tap_count * sizeof(Curve));
    add_setting(tap, table, delay.oldest, (Fader){.oldest = tap->gain.oldest});
    add_setting(tap, table, delay.previous, (Fader){.previous = tap->gain.previous});
    add_setting(tap, table, delay.newest, (Fader){.newest = tap->gain.newest});
}

REALTIME void delay_tap_hold(DelayTap *tap, const SincTable *table)
{
    if (!curve_is_flat(fader_curve(tap->delay_frames)) || !curve_is_flat(fader_curve(tap->gain))) {
        delay_tap_move(tap, table, tap->delay_frames.newest, tap->gain.newest, false);
    }
}

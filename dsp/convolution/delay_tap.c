#include "dsp/convolution/delay_tap.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

static const double kaiser_beta = 4;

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

bool delay_tap_allocate(DelayTap *tap, float longest_frames)
{
    const size_t reach = delay_tap_reach(longest_frames);
    *tap = (DelayTap){
        .taps.constant = ALLOCATE(float, reach),
        .taps.linear = ALLOCATE(float, reach),
        .taps.quadratic = ALLOCATE(float, reach),
    };
    return tap->taps.constant != NULL && tap->taps.linear != NULL && tap->taps.quadratic != NULL;
}

void delay_tap_release(DelayTap *tap)
{
    free(tap->taps.constant);
    free(tap->taps.linear);
    free(tap->taps.quadratic);
}

REALTIME static size_t first_tap_of(float delay_frames)
{
    return (size_t)((int)delay_frames - SHORTEST_DELAY_FRAMES);
}

REALTIME static void add_scaled(float *restrict taps, const float *restrict sinc, float gain)
{
    for (size_t k = 0; k < SINC_TAPS; k++) {
        taps[k] += sinc[k] * gain;
    }
}

/* Adds the interpolator for one delay, at the gain that `share` gives it during the tick. */
REALTIME static void add_setting(DelayTap *tap, const SincTable *table, float delay_frames,
                                 const Fader *share)
{
    const float place = (delay_frames - (float)(int)delay_frames) * SINC_PHASES;
    const float between = place - (float)(int)place;
    const float *below = table->taps[(int)place];
    const float *above = table->taps[(int)place + 1];
    float sinc[SINC_TAPS];
    for (size_t k = 0; k < SINC_TAPS; k++) {
        sinc[k] = below[k] + between * (above[k] - below[k]);
    }
    const Curve gain = fader_curve(*share);
    const size_t first = first_tap_of(delay_frames) - tap->first_delay;
    add_scaled(tap->taps.constant + first, sinc, gain.constant);
    add_scaled(tap->taps.linear + first, sinc, gain.linear);
    add_scaled(tap->taps.quadratic + first, sinc, gain.quadratic);
}

REALTIME static void find_extent(DelayTap *tap)
{
    const Fader delay = tap->delay_frames;
    const size_t firsts[] = {first_tap_of(delay.oldest), first_tap_of(delay.previous),
                             first_tap_of(delay.newest)};
    size_t lowest = firsts[0];
    size_t highest = firsts[0];
    for (size_t i = 1; i < 3; i++) {
        lowest = firsts[i] < lowest ? firsts[i] : lowest;
        highest = firsts[i] > highest ? firsts[i] : highest;
    }
    tap->first_delay = lowest;
    tap->taps.count = highest - lowest + SINC_TAPS;
}

REALTIME void delay_tap_move(DelayTap *tap, const SincTable *table, float delay_frames, float gain,
                             bool at_once)
{
    fader_move(&tap->delay_frames, delay_frames, at_once);
    fader_move(&tap->gain, gain, at_once);
    const Fader delay = tap->delay_frames;
    tap->taps.is_flat = curve_is_flat(fader_curve(delay)) && curve_is_flat(fader_curve(tap->gain));

    find_extent(tap);
    memset(tap->taps.constant, 0, tap->taps.count * sizeof(float));
    memset(tap->taps.linear, 0, tap->taps.count * sizeof(float));
    memset(tap->taps.quadratic, 0, tap->taps.count * sizeof(float));
    add_setting(tap, table, delay.oldest, &(Fader){.oldest = tap->gain.oldest});
    add_setting(tap, table, delay.previous, &(Fader){.previous = tap->gain.previous});
    add_setting(tap, table, delay.newest, &(Fader){.newest = tap->gain.newest});
}

REALTIME void delay_tap_hold(DelayTap *tap, const SincTable *table)
{
    if (!tap->taps.is_flat) {
        delay_tap_move(tap, table, tap->delay_frames.newest, tap->gain.newest, false);
    }
}

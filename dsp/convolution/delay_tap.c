#include "dsp/convolution/delay_tap.h"

#include <math.h>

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
            table->taps[phase * SINC_STRIDE + TAP_GROUP + k] =
                (float)(windowed_sinc(k - delay) / sum);
        }
    }
}

size_t delay_tap_reach(float longest_frames)
{
    return (size_t)longest_frames + SINC_TAPS;
}

bool delay_tap_allocate(DelayTap *tap, float longest_frames)
{
    const size_t capacity = delay_tap_reach(longest_frames) + TAP_GROUP;
    *tap = (DelayTap){.taps.terms = ALLOCATE(float, (CURVE_TERMS * capacity))};
    return tap->taps.terms != NULL;
}

void delay_tap_release(DelayTap *tap)
{
    free(tap->taps.terms);
}

REALTIME static size_t first_tap_of(float delay_frames)
{
    return (size_t)((int)delay_frames - SHORTEST_DELAY_FRAMES);
}

typedef float TapGroup
    __attribute__((vector_size(TAP_GROUP * sizeof(float)), aligned(sizeof(float))));

/* Describes the windowed sinc for one delay, scaled by a gain. */
typedef struct {
    /* This is the table's row just below the delay. The row above follows it. */
    const float *below;
    float fraction;
    float gain;
    int first; /* The sinc begins at this tap of the filter. */
} ScaledSinc;

REALTIME static ScaledSinc scaled_sinc_of(const DelayTap *tap, const SincTable *table,
                                          float delay_frames, float gain)
{
    const float position = (delay_frames - (float)(int)delay_frames) * SINC_PHASES;
    const int phase = (int)position;
    return (ScaledSinc){sinc_table_row(table, (size_t)phase), position - (float)phase, gain,
                        (int)(first_tap_of(delay_frames) - tap->first_delay)};
}

/* Returns what the sinc contributes to the group of taps that begins at `first_tap`. */
REALTIME static inline TapGroup group_of(const ScaledSinc *sinc, int first_tap)
{
    int offset = first_tap - sinc->first;
    offset = offset < -TAP_GROUP ? -TAP_GROUP : offset;
    offset = offset > SINC_TAPS ? SINC_TAPS : offset;
    const TapGroup below = *(const TapGroup *)(sinc->below + offset);
    const TapGroup above = *(const TapGroup *)(sinc->below + offset + SINC_STRIDE);
    return (below + sinc->fraction * (above - below)) * sinc->gain;
}

/* Computes the curve of every tap. Each tap is treated as a fader, with the formula of
 * fader_curve(). */
REALTIME static void find_taps(DelayTap *tap, const SincTable *table)
{
    const ScaledSinc sincs[] = {
        scaled_sinc_of(tap, table, tap->delay_frames.oldest, tap->gain.oldest),
        scaled_sinc_of(tap, table, tap->delay_frames.previous, tap->gain.previous),
        scaled_sinc_of(tap, table, tap->delay_frames.newest, tap->gain.newest),
    };
    const int count = (int)tap->taps.count;
    const size_t stride = (tap->taps.count + TAP_GROUP - 1) / TAP_GROUP * TAP_GROUP;
    float *terms = tap->taps.terms;
    tap->taps.stride = stride;
    for (int first = 0; first < count; first += TAP_GROUP) {
        const TapGroup oldest = group_of(&sincs[0], first);
        const TapGroup previous = group_of(&sincs[1], first);
        const TapGroup earlier_step = previous - oldest;
        const TapGroup later_step = group_of(&sincs[2], first) - previous;
        *(TapGroup *)(terms + first) = oldest + earlier_step / 2;
        *(TapGroup *)(terms + stride + first) = earlier_step;
        *(TapGroup *)(terms + 2 * stride + first) = (later_step - earlier_step) / 2;
    }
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
    tap->taps.is_flat = fader_is_flat(tap->delay_frames) && fader_is_flat(tap->gain);
    find_extent(tap);
    find_taps(tap, table);
}

REALTIME void delay_tap_hold(DelayTap *tap, const SincTable *table)
{
    if (!tap->taps.is_flat) {
        delay_tap_move(tap, table, tap->delay_frames.newest, tap->gain.newest, false);
    }
}

#include "dsp/inserts/resonator.h"

#include "dsp/core/geometry.h"
#include "dsp/inserts/settings.h"

enum {
    TAP_COUNT = 8,
    /* The oldest tap is this many frames further back than the integer part of the delay. */
    TAP_REACH = TAP_COUNT / 2,
};

/* The delay changes by at most this many frames per frame. */
#define MAX_DELAY_SLOPE 0.0625
/* At full damping the low-pass causes this fraction of the loss at the first peak, and peak k
 * decays about (1 + k^2) / 2 times as fast as the first. */
#define DAMPED_FRACTION 0.5
/* With more loss than this at the first peak, the low-pass's delay would take up too much of the
 * period. */
#define MAX_DAMPING_LOSS 0.1
/* The feedback gain makes up for what the filters lose at the first peak. But the gain itself
 * always causes at least this fraction of the loss, because the filters lose nothing at 0 Hz. */
#define MIN_FLAT_FRACTION 0.4

/* The weight of the oldest frame comes first. */
typedef struct {
    float weights[TAP_COUNT];
} Taps;

/* This is a filter's response at one frequency. */
typedef struct {
    double loss;
    double delay_frames;
} ImpulseResponse;

bool resonator_allocate(Resonator *resonator, const EngineFormat *format)
{
    const size_t capacity = format->sample_rate / LOWEST_COMB_HZ + TAP_COUNT;
    *resonator = (Resonator){
        .line = ALLOCATE(float, capacity + TAP_COUNT),
        .capacity = capacity,
        .is_empty = true,
    };
    return resonator->line != NULL;
}

/* Returns the Lagrange interpolation weights for the fractional part of a delay. */
REALTIME static inline Taps taps_for(float fraction)
{
    static const float scales[TAP_COUNT] = {-1.0F / 5040, 1.0F / 720, -1.0F / 240, 1.0F / 144,
                                            -1.0F / 144,  1.0F / 240, -1.0F / 720, 1.0F / 5040};
    Taps taps;
    float product = 1;
    for (int k = 0; k < TAP_COUNT; k++) {
        taps.weights[k] = scales[k] * product;
        product *= (float)(TAP_REACH - k) - fraction;
    }
    product = 1;
    for (int k = TAP_COUNT - 1; k >= 0; k--) {
        taps.weights[k] *= product;
        product *= (float)(TAP_REACH - k) - fraction;
    }
    return taps;
}

/* Returns how the taps differ from an ideal delay. Frequencies are in radians per frame. */
REALTIME static ImpulseResponse error_of_taps(double delay_frames, double frequency)
{
    const double fraction = delay_frames - floor(delay_frames);
    const Taps taps = taps_for((float)fraction);
    double real = 0;
    double imaginary = 0;
    for (int k = 0; k < TAP_COUNT; k++) {
        const double lag = frequency * (TAP_REACH - k - fraction);
        real += (double)taps.weights[k] * cos(lag);
        imaginary += (double)taps.weights[k] * sin(lag);
    }
    return (ImpulseResponse){-log(real * real + imaginary * imaginary) / 2,
                             imaginary / real / frequency};
}

/* Returns the coefficient of the one-pole low-pass that has `loss` at `frequency`. */
REALTIME static double smoothing_for(double loss, double frequency)
{
    const double sine = sin(frequency / 2);
    return 2 / (1 + sqrt(1 + expm1(2 * loss) / (sine * sine)));
}

REALTIME static FeedbackLoop design_loop(LoopTuning tuning)
{
    const double frequency = 2 * M_PI / tuning.period_frames;
    const double damping_loss =
        tuning.damping * tuning.damping * fmin(DAMPED_FRACTION * tuning.loss, MAX_DAMPING_LOSS);
    const double smoothing = smoothing_for(damping_loss, frequency);
    const double pole = 1 - smoothing;
    const double lag = atan2(pole * sin(frequency), 1 - pole * cos(frequency));
    const double delay_frames = tuning.period_frames - lag / frequency;
    const ImpulseResponse error = error_of_taps(delay_frames, frequency);
    const double flat_loss =
        fmax(tuning.loss - damping_loss - error.loss, MIN_FLAT_FRACTION * tuning.loss);
    return (FeedbackLoop){delay_frames - error.delay_frames, smoothing, exp(-flat_loss)};
}

REALTIME static void move_window(Resonator *resonator, size_t tick_frames)
{
    if ((double)resonator->window_frames >= resonator->tuning.period_frames) {
        resonator->earlier_peak = resonator->peak;
        resonator->peak = 0;
        resonator->window_frames = 0;
    }
    resonator->window_frames += tick_frames;
}

REALTIME void resonator_update(Resonator *resonator, const ResonatorUpdate *update,
                               size_t tick_frames, bool at_once)
{
    if (update->tuning.period_frames != resonator->tuning.period_frames ||
        update->tuning.loss != resonator->tuning.loss ||
        update->tuning.damping != resonator->tuning.damping) {
        resonator->tuning = update->tuning;
        resonator->loop = design_loop(update->tuning);
    }
    const FeedbackLoop loop = resonator->loop;
    const double now = (double)resonator->delay.newest;
    const double step = MAX_DELAY_SLOPE * (double)tick_frames;
    const double delay =
        at_once ? loop.delay_frames : clamp(loop.delay_frames, now - step, now + step);
    const double limiter_gain = update->added_loss > 0 ? exp(-update->added_loss) : 1;
    fader_move(&resonator->delay, (float)delay, at_once);
    fader_move(&resonator->smoothing, (float)loop.smoothing, at_once);
    fader_move(&resonator->feedback, (float)(loop.feedback * limiter_gain), at_once);
    fader_move(&resonator->drive, (float)update->drive, at_once);
    fader_move(&resonator->direct, (float)update->direct, at_once);
    if (at_once) {
        resonator->window_frames = 0;
    }
    move_window(resonator, tick_frames);
}

/* Reads the delay line before frame `next`, at a delay of `whole_frames` plus the taps'
 * fraction. */
REALTIME static inline float read_line(const Resonator *resonator, size_t next, size_t whole_frames,
                                       const Taps *taps)
{
    const size_t age = whole_frames + TAP_REACH;
    const float *frames =
        resonator->line + (age <= next ? next - age : next + resonator->capacity - age);
    float sum = 0;
    for (size_t k = 0; k < TAP_COUNT; k++) {
        sum += taps->weights[k] * frames[k];
    }
    return sum;
}

REALTIME void resonator_render(Resonator *resonator, float *output, const float *input, Span span)
{
    const Curve delay = fader_curve(resonator->delay);
    const Curve smoothing = fader_curve(resonator->smoothing);
    const Curve feedback = fader_curve(resonator->feedback);
    const Curve drive = fader_curve(resonator->drive);
    const Curve direct = fader_curve(resonator->direct);
    const Curve speed = curve_scale((Curve){delay.linear, 2 * delay.quadratic, 0},
                                    1 / (float)(int)span.tick_frames);
    const bool is_moving = !curve_is_flat(delay);
    int whole_frames = (int)delay.constant;
    Taps taps = taps_for(delay.constant - (float)whole_frames);
    float low_passed = resonator->low_passed;
    float peak = resonator->peak;
    size_t next = resonator->next;
    for (size_t i = 0; i < span.frames; i++) {
        const float time = span_time(span, i);
        float gain = curve_at(feedback, time);
        if (is_moving) {
            const float frames = curve_at(delay, time);
            whole_frames = (int)frames;
            taps = taps_for(frames - (float)whole_frames);
            gain *= 1 - fabsf(curve_at(speed, time));
        }
        const float delayed = read_line(resonator, next, (size_t)whole_frames, &taps);
        low_passed += curve_at(smoothing, time) * (delayed - low_passed);
        const float echo = gain * low_passed;
        const float entering = echo + curve_at(drive, time) * input[i];
        output[i] = echo + curve_at(direct, time) * input[i];
        peak = fabsf(entering) > peak ? fabsf(entering) : peak;
        resonator->line[next] = entering;
        if (next < TAP_COUNT) {
            resonator->line[next + resonator->capacity] = entering;
        }
        next = next + 1 < resonator->capacity ? next + 1 : 0;
    }
    resonator->low_passed = low_passed;
    resonator->peak = peak;
    resonator->next = next;
    resonator->is_empty = false;
}

REALTIME float resonator_level(const Resonator *resonator)
{
    return resonator->peak > resonator->earlier_peak ? resonator->peak : resonator->earlier_peak;
}

REALTIME void resonator_clear(Resonator *resonator)
{
    if (resonator->is_empty) {
        return;
    }
    memset(resonator->line, 0, (resonator->capacity + TAP_COUNT) * sizeof(float));
    resonator->is_empty = true;
    resonator->low_passed = 0;
    resonator->peak = 0;
    resonator->earlier_peak = 0;
}

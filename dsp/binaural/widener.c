#include "dsp/binaural/widener.h"

#include "dsp/binaural/hrtf_set.h"
#include "dsp/filters/biquad.h"

static const double length_seconds = 0.032;

static const double side_seconds = 0.015;
static const double side_from_hz = 250;
static const double side_to_hz = 12000;
static const float side_gain = 0.5F;

static const double crossfeed_seconds = 0.0002;
static const double crossfeed_to_hz = 2000;
static const float crossfeed_gain = 0.3F;

static const double reflection_seconds[EAR_COUNT] = {0.007, 0.010};
static const float reflection_gain = 0.5F;

/* At its full amount, the widener adds this fraction to the power of a typical mix. */
static const float added_power = 0.5F;

static size_t frame_at(double seconds, unsigned sample_rate)
{
    return (size_t)lround(seconds * sample_rate);
}

/* Designs the two filters into one ear. `own` filters the ear's own channel, and `other` filters
 * the opposite channel. */
static void design_ear(const Bus *responses, size_t ear, unsigned rate)
{
    const size_t frames = responses->stride;
    float *own = filter_matrix_response(responses, ear, ear);
    float *other = filter_matrix_response(responses, ear, 1 - ear);

    /* The side signal is half the difference between the channels. */
    own[frame_at(side_seconds, rate)] = side_gain / 2;
    biquad_filter_response(biquad_high_pass(biquad_warp(side_from_hz, rate)), own, frames);
    biquad_filter_response(biquad_low_pass(biquad_warp_or_highest(side_to_hz, rate)), own, frames);

    other[frame_at(crossfeed_seconds, rate)] = crossfeed_gain;
    biquad_filter_response(biquad_low_pass(biquad_warp(crossfeed_to_hz, rate)), other, frames);
    for (size_t i = 0; i < frames; i++) {
        other[i] -= own[i];
    }
    own[frame_at(reflection_seconds[ear], rate)] += reflection_gain;
}

bool widener_build(Widener *widener, const EngineFormat *format)
{
    Bus responses;
    if (!filter_matrix_allocate_responses(&responses, EAR_COUNT,
                                          frame_at(length_seconds, format->sample_rate),
                                          format->tick_frames)) {
        return false;
    }
    design_ear(&responses, LEFT_EAR, format->sample_rate);
    design_ear(&responses, RIGHT_EAR, format->sample_rate);
    const bool is_built =
        filter_matrix_build(&widener->filters, &responses, format->tick_frames, format->kernels);
    free(responses.samples);
    return is_built;
}

REALTIME void widener_update(Widener *widener, float amount, bool at_once)
{
    const float gain = 1 / sqrtf(1 + added_power * amount * amount);
    fader_move(&widener->dry_gain, gain, at_once);
    fader_move(&widener->wet_gain, gain * amount, at_once);
}

REALTIME void widener_run(Widener *widener, const Bus *ears, Span span)
{
    FilterMatrix *filters = &widener->filters;
    if (!fader_is_closed(widener->wet_gain)) {
        bus_mix(&filters->inputs, ears, filters->kernels, fader_curve(widener->wet_gain), span);
        bus_scale(ears, filters->kernels, fader_curve(widener->dry_gain), span);
    }
    float *const outputs[] = {bus_channel(ears, LEFT_EAR), bus_channel(ears, RIGHT_EAR)};
    filter_matrix_run(filters, outputs, span);
}

#include "dsp/speakers/bass.h"

#include "dsp/filters/biquad.h"
#include "dsp/filters/easing.h"

/* This keeps the weight finite when a subwoofer is in the same direction as a loudspeaker. */
static const double min_distance_squared = 0.05;

/* A subwoofer that has no position is equally near to all loudspeakers. */
static float nearness(const Loudspeaker *sub, const Loudspeaker *speaker)
{
    const bool has_position = is_off_centre(vector_length(sub->position));
    const Vector apart =
        vector_subtract(vector_direction(speaker->position),
                        has_position ? vector_direction(sub->position) : (Vector){0});
    return (float)pow(vector_dot(apart, apart) + min_distance_squared, -2);
}

/* Divides one loudspeaker's bass among the subwoofers. The weights sum to 1, because bass adds up
 * in phase. */
static void set_weights(Bass *bass, const Layout *layout, const Loudspeaker *speaker)
{
    float *weights = bass->weights + speaker->output;
    float sum = 0;
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        if (loudspeaker_is_working_sub(&layout->speakers[i])) {
            const float weight = nearness(&layout->speakers[i], speaker);
            weights[layout->output_count * count++] = weight;
            sum += weight;
        }
    }
    for (size_t sub = 0; sub < count; sub++) {
        weights[layout->output_count * sub] /= sum;
    }
}

static bool allocate(Bass *bass, size_t output_count)
{
    const size_t tick_frames = bass->format.tick_frames;
    bass->weights = ALLOCATE(float, (bass->sub_count * output_count));
    bass->low_passes = ALLOCATE(CrossoverFilter, (FEED_COUNT * bass->sub_count));
    bass->high_passes = ALLOCATE(CrossoverFilter, bass->main_count);
    return bass->weights != NULL && bass->low_passes != NULL && bass->high_passes != NULL &&
           bus_allocate(&bass->lows, FEED_COUNT * bass->sub_count, tick_frames) &&
           bus_allocate(&bass->highs, bass->main_count, tick_frames);
}

bool bass_build(Bass *bass, const EngineFormat *format, const Layout *layout)
{
    *bass = (Bass){.format = *format};
    for (size_t i = 0; i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        if (loudspeaker_is_working_sub(speaker)) {
            bass->sub_outputs[bass->sub_count++] = speaker->output;
        } else if (!speaker->is_sub && slice_has(format->outputs, speaker->output)) {
            bass->main_outputs[bass->main_count++] = speaker->output;
        }
    }
    if (bass->sub_count == 0) {
        return true;
    }
    if (!allocate(bass, layout->output_count)) {
        return false;
    }
    for (size_t i = 0; i < layout->count; i++) {
        if (loudspeaker_is_main(&layout->speakers[i])) {
            set_weights(bass, layout, &layout->speakers[i]);
        }
    }
    return true;
}

void bass_release(Bass *bass)
{
    free(bass->weights);
    free(bass->low_passes);
    free(bass->high_passes);
    free(bass->lows.samples);
    free(bass->highs.samples);
}

REALTIME static void tune(CrossoverFilter *filters, const Bus *bus, bool is_high_pass, float corner,
                          bool starts)
{
    for (size_t i = 0; i < bus->channel_count; i++) {
        if (starts) {
            filters[i] = (CrossoverFilter){bus_channel(bus, i), is_high_pass, .to = corner};
        }
        filters[i].from = filters[i].to;
        filters[i].to = corner;
    }
}

REALTIME void bass_update(Bass *bass, const SpeakerSettings *settings, bool at_once)
{
    const bool starts = fader_is_closed(bass->amount);
    fader_move(&bass->amount, bass->sub_count > 0 ? settings->bass_management : 0, at_once);
    if (fader_is_closed(bass->amount)) {
        bass->crossover_hz = 0;
        return;
    }
    ease_towards(&bass->crossover_hz, settings->crossover_hz);
    const float corner = (float)biquad_warp(bass->crossover_hz, bass->format.sample_rate);
    tune(bass->low_passes, &bass->lows, false, corner, starts);
    tune(bass->high_passes, &bass->highs, true, corner, starts);
}

REALTIME void bass_feed_subs(Bass *bass, const Bus feeds[FEED_COUNT], Span span)
{
    if (fader_is_closed(bass->amount)) {
        return;
    }
    const Kernels *kernels = bass->format.kernels;
    bus_clear(&bass->lows, span);
    for (size_t i = 0; i < bass->lows.channel_count; i++) {
        const Bus *feed = &feeds[i % FEED_COUNT];
        kernels->gather(bus_channel(&bass->lows, i), feed->samples, feed->stride,
                        bass->weights + i / FEED_COUNT * feed->channel_count, feed->channel_count,
                        span.frames);
    }
    crossover_filters_run(bass->low_passes, bass->lows.channel_count, FOURTH_ORDER, span);
    for (size_t i = 0; i < bass->lows.channel_count; i++) {
        kernels->mix(bus_channel(&feeds[i % FEED_COUNT], bass->sub_outputs[i / FEED_COUNT]),
                     bus_channel(&bass->lows, i), fader_curve(bass->amount), span);
    }
}

REALTIME void bass_high_pass_mains(Bass *bass, const Bus *outputs, Span span)
{
    if (fader_is_closed(bass->amount)) {
        return;
    }
    const Kernels *kernels = bass->format.kernels;
    const Curve amount = fader_curve(bass->amount);
    for (size_t i = 0; i < bass->main_count; i++) {
        float *samples = bus_channel(outputs, bass->main_outputs[i]);
        memcpy(bus_channel(&bass->highs, i), samples, span.frames * sizeof(float));
        copy_at_gain(kernels, samples, samples, curve_complement(amount), span);
    }
    crossover_filters_run(bass->high_passes, bass->main_count, FOURTH_ORDER, span);
    for (size_t i = 0; i < bass->main_count; i++) {
        kernels->mix(bus_channel(outputs, bass->main_outputs[i]), bus_channel(&bass->highs, i),
                     amount, span);
    }
}

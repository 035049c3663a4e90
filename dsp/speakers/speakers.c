#include "dsp/speakers/speakers.h"

#include "dsp/filters/biquad.h"
#include "dsp/speakers/bass.h"
#include "dsp/speakers/fallbacks.h"

struct SpeakerProcessor {
    const Kernels *kernels;
    Bus feeds[FEED_COUNT];
    SpeakerFallbacks fallbacks;
    Bass bass;
    Strip *strips; /* There is one strip for each output. */
    size_t strip_count;
    Slice played;
    Latency latency;
    /* While this is true, the strips need no update until their settings change. */
    bool is_settled;
    /* These belong to the loudspeakers that have their own high-pass filter. */
    CrossoverFilter *high_passes;
    size_t high_pass_count;
};

static void add_high_pass(SpeakerProcessor *speakers, const Loudspeaker *speaker,
                          unsigned sample_rate)
{
    const float corner = (float)biquad_warp(speaker->high_pass_hz, sample_rate);
    float *samples = bus_channel(&speakers->feeds[FEED_PLACED], speaker->output);
    speakers->high_passes[speakers->high_pass_count++] =
        (CrossoverFilter){samples, .is_high_pass = true, .from = corner, .to = corner};
}

static bool build_strips(SpeakerProcessor *speakers, const SpeakerProcessorSetup *setup)
{
    const Layout *layout = setup->layout;
    const PinkNoise noise = pink_noise_design(setup->format->sample_rate);
    speakers->strip_count = layout->output_count;
    speakers->played = slice_within(setup->format->outputs, layout->output_count);
    for (size_t output = 0; output < layout->output_count; output++) {
        speakers->strips[output] = (Strip){.compensation.gain = 1, .trim_gain = 1};
    }
    for (size_t i = 0; i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        Strip *strip = &speakers->strips[speaker->output];
        strip->speaker = *speaker;
        strip->compensation = layout_compensation(layout, speaker);
        strip->noise = pink_noise_seeded(&noise, speaker->output);
        if (speaker->high_pass_hz > 0 && slice_has(speakers->played, speaker->output)) {
            add_high_pass(speakers, speaker, setup->format->sample_rate);
        }
        if (!strip_build(strip, setup->format, setup->longest_delay_seconds,
                         setup->firs[speaker->number])) {
            return false;
        }
    }
    return true;
}

static bool build(SpeakerProcessor *speakers, const SpeakerProcessorSetup *setup, const Bus *feeds,
                  Error *error)
{
    speakers->kernels = setup->format->kernels;
    memcpy(speakers->feeds, feeds, sizeof speakers->feeds);
    speakers->strips = ALLOCATE(Strip, setup->layout->output_count);
    speakers->high_passes = ALLOCATE(CrossoverFilter, setup->layout->count);
    return speakers->strips != NULL && speakers->high_passes != NULL &&
           build_strips(speakers, setup) &&
           bass_build(&speakers->bass, setup->format, setup->layout) &&
           fallbacks_build(&speakers->fallbacks, setup->layout, error);
}

SpeakerProcessor *speakers_create(const SpeakerProcessorSetup *setup, const Bus feeds[FEED_COUNT],
                                  Error *error)
{
    SpeakerProcessor *speakers = ALLOCATE(SpeakerProcessor, 1);
    error_set(error, OUT_OF_MEMORY);
    if (speakers == NULL || !build(speakers, setup, feeds, error)) {
        speakers_destroy(speakers);
        return NULL;
    }
    return speakers;
}

void speakers_destroy(SpeakerProcessor *speakers)
{
    if (speakers == NULL) {
        return;
    }
    for (size_t i = 0; i < speakers->strip_count; i++) {
        strip_release(&speakers->strips[i]);
    }
    free(speakers->strips);
    free(speakers->high_passes);
    free(speakers->fallbacks.all);
    bass_release(&speakers->bass);
    free(speakers);
}

REALTIME static void update_strips(SpeakerProcessor *speakers, const Acoustics *acoustics,
                                   size_t fed_frames, bool at_once)
{
    double highest_solo = 0;
    for (size_t i = 0; i < speakers->strip_count; i++) {
        strip_read_trims(&speakers->strips[i], &acoustics->tick_state.speakers);
        highest_solo = clamp(speakers->strips[i].speaker.trims[TRIM_SOLO], highest_solo, 1);
    }
    Latency latency = {0};
    speakers->is_settled = true;
    for (size_t i = 0; i < speakers->strip_count; i++) {
        Strip *strip = &speakers->strips[i];
        speakers->is_settled &=
            strip_update_gains(strip, acoustics->tick_state.params.align, highest_solo, at_once);
        speakers->is_settled &= strip_update_delays(strip, acoustics, fed_frames, at_once);
        const size_t delay = strip->alignment.frames + strip->delay.frames;
        latency.onset_frames = larger(latency.onset_frames, delay + strip->correction.onset_frames);
        latency.frames = larger(latency.frames, delay + strip->correction.frames);
    }
    speakers->latency = latency;
}

REALTIME Latency speakers_update(SpeakerProcessor *speakers, const Acoustics *acoustics,
                                 size_t fed_frames, bool at_once)
{
    if (acoustics->tick_state.speakers.may_have_changed || !speakers->is_settled) {
        update_strips(speakers, acoustics, fed_frames, at_once);
    }
    bass_update(&speakers->bass, &acoustics->tick_state.speakers, at_once);
    return speakers->latency;
}

REALTIME void speakers_render(SpeakerProcessor *speakers, Span span)
{
    const Bus *centred = &speakers->feeds[FEED_CENTRED];
    const Bus *outputs = &speakers->feeds[FEED_PLACED];
    fallbacks_run(&speakers->fallbacks, speakers->kernels, centred, span);
    bass_feed_subs(&speakers->bass, speakers->feeds, span);
    for (size_t i = speakers->played.first; i < speakers->played.end; i++) {
        strip_align(&speakers->strips[i], speakers->kernels, bus_channel(centred, i),
                    bus_channel(outputs, i), span);
    }
    bass_high_pass_mains(&speakers->bass, outputs, span);
    crossover_filters_run(speakers->high_passes, speakers->high_pass_count, FOURTH_ORDER, span);
    for (size_t i = speakers->played.first; i < speakers->played.end; i++) {
        strip_trim(&speakers->strips[i], speakers->kernels, bus_channel(outputs, i), span);
    }
}

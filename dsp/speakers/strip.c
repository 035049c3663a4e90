#include "dsp/speakers/strip.h"

#include "dsp/core/decibels.h"

REALTIME static size_t whole_frames(double frames, const EngineFormat *format)
{
    return (size_t)lrint(clamp(frames, 0, LONGEST_SPEAKER_DELAY_SECONDS * format->sample_rate));
}

bool strip_build(Strip *strip, const EngineFormat *format, double longest_seconds, Fir fir)
{
    const double *trims = strip->speaker.trims;
    const double aligning_frames = strip->compensation.metres / SLOWEST_SOUND * format->sample_rate;
    const double trimming_frames = fmax(longest_seconds, trims[TRIM_DELAY]) * format->sample_rate;
    strip->trim_gain = (float)amplitude_of(trims[TRIM_GAIN]);
    return integer_delay_allocate(&strip->alignment, whole_frames(aligning_frames, format),
                                  format->tick_frames) &&
           integer_delay_allocate(&strip->delay, whole_frames(trimming_frames, format),
                                  format->tick_frames) &&
           correction_build(&strip->correction, format, fir);
}

void strip_release(Strip *strip)
{
    free(strip->alignment.line.samples);
    free(strip->delay.line.samples);
    correction_release(&strip->correction);
}

REALTIME void strip_read_trims(Strip *strip, const SpeakerSettings *settings)
{
    Loudspeaker *speaker = &strip->speaker;
    const double old_db = speaker->trims[TRIM_GAIN];
    for (size_t trim = 0; trim < TRIM_COUNT && speaker->identity != 0; trim++) {
        const TrimValue *sent = &settings->trims[speaker->number][trim];
        if (sent->identity == speaker->identity) {
            speaker->trims[trim] = sent->value;
        }
    }
    if (speaker->trims[TRIM_GAIN] != old_db) {
        strip->trim_gain = (float)amplitude_of(speaker->trims[TRIM_GAIN]);
    }
}

REALTIME bool strip_update_gains(Strip *strip, double align, double highest_solo, bool at_once)
{
    const double *trims = strip->speaker.trims;
    const double open = (1 - trims[TRIM_MUTE]) * (trims[TRIM_SOLO] + 1 - highest_solo);
    const double aligned = 1 + (double)switch_weight(align) * (strip->compensation.gain - 1);
    fader_move(&strip->noise_gain, (float)trims[TRIM_TEST], at_once);
    fader_move(&strip->alignment_gain, (float)aligned, at_once);
    fader_move(&strip->gain, (float)open * strip->trim_gain, at_once);
    return fader_is_flat(strip->noise_gain) && fader_is_flat(strip->alignment_gain) &&
           fader_is_flat(strip->gain);
}

REALTIME bool strip_update_delays(Strip *strip, const Acoustics *acoustics, size_t fed_frames,
                                  bool at_once)
{
    const EngineFormat *format = &acoustics->format;
    const double metres =
        switch_weight(acoustics->tick_state.params.align) > 0.5F ? strip->compensation.metres : 0;
    const size_t aligning = whole_frames(metres * acoustics->frames_per_metre, format);
    const size_t trimming =
        whole_frames(strip->speaker.trims[TRIM_DELAY] * format->sample_rate, format);
    const size_t longest = larger(aligning, strip->alignment.frames) +
                           larger(trimming, strip->delay.frames) + strip->correction.onset_frames;
    const bool may_change = at_once || fed_frames > longest;
    integer_delay_update(&strip->alignment, may_change ? aligning : strip->alignment.frames,
                         at_once);
    integer_delay_update(&strip->delay, may_change ? trimming : strip->delay.frames, at_once);
    return integer_delay_is_at(&strip->alignment, aligning) &&
           integer_delay_is_at(&strip->delay, trimming);
}

REALTIME void strip_align(Strip *strip, const Kernels *kernels, float *centred, float *output,
                          Span span)
{
    if (!fader_is_closed(strip->noise_gain)) {
        pink_noise_add(&strip->noise, kernels, centred, fader_curve(strip->noise_gain), span);
    }
    const float *aligned = integer_delay_run(&strip->alignment, kernels, centred, centred, span);
    kernels->mix(output, aligned, fader_curve(strip->alignment_gain), span);
}

REALTIME void strip_trim(Strip *strip, const Kernels *kernels, float *output, Span span)
{
    correction_run(&strip->correction, output, span);
    const float *delayed = integer_delay_run(&strip->delay, kernels, output, output, span);
    const Curve gain = fader_curve(strip->gain);
    if (delayed != output || !curve_is_full(gain)) {
        copy_at_gain(kernels, output, delayed, gain, span);
    }
}

/* The channel strip of one output. Test noise and alignment (distance compensation) come before the
 * crossover's high-pass filter. The correction filter, the delay trim and the gain come after
 * it. */
#pragma once

#include "dsp/convolution/correction.h"
#include "dsp/filters/integer_delay.h"
#include "dsp/room/acoustics.h"
#include "dsp/speakers/noise.h"

/* This limit applies separately to the alignment delay and to the delay trim. */
#define LONGEST_SPEAKER_DELAY_SECONDS 1

typedef struct {
    /* The trims in this copy are kept up to date. It is zeroed for an output that has no
     * loudspeaker. */
    Loudspeaker speaker;
    Compensation compensation;
    float trim_gain;
    PinkNoise noise;
    Fader noise_gain;
    IntegerDelay alignment;
    Fader alignment_gain;
    Correction correction;
    IntegerDelay delay;
    Fader gain;
} Strip;

/* Set the strip's `speaker` and `compensation` before this call. Its delay trim can then go up to
 * `longest_seconds`. Returns false when out of memory. Call strip_release() in either case. */
bool strip_build(Strip *strip, const EngineFormat *format, double longest_seconds, Fir fir);
void strip_release(Strip *strip);

/* Call these three functions at the start of a tick. `highest_solo` is the highest solo value of
 * any strip. The two update functions return true once their values have reached their targets. */
REALTIME void strip_read_trims(Strip *strip, const SpeakerSettings *settings);
REALTIME bool strip_update_gains(Strip *strip, double align, double highest_solo, bool at_once);
/* A new rig starts in the middle of a sound, and that abrupt start must not be heard. The delays
 * therefore do not change until the strip has had input for longer than its total delay. */
REALTIME bool strip_update_delays(Strip *strip, const Acoustics *acoustics, size_t fed_frames,
                                  bool at_once);

/* Aligns the centred feed and adds it to the output. This overwrites `centred`. */
REALTIME void strip_align(Strip *strip, const Kernels *kernels, float *centred, float *output,
                          Span span);
REALTIME void strip_trim(Strip *strip, const Kernels *kernels, float *output, Span span);

/* What is done to one output by itself: test noise and alignment before the crossover's high-pass,
 * and the correction filter, delay and gain after it. */
#pragma once

#include "dsp/convolution/correction.h"
#include "dsp/filters/integer_delay.h"
#include "dsp/room/acoustics.h"
#include "dsp/speakers/noise.h"

/* Of alignment, and of a trim, each. */
#define LONGEST_SPEAKER_DELAY_SECONDS 1

typedef struct {
    Loudspeaker speaker; /* its trims are kept up to date; all zeros in a gap between outputs */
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

/* For a strip whose speaker and compensation are set. Its delay trim can then go up to
 * `longest_seconds`. False when out of memory; strip_release() is safe either way. */
bool strip_build(Strip *strip, const Format *format, double longest_seconds, Fir fir);
void strip_release(Strip *strip);

/* A tick starts with these three. `soloing` is the highest solo of any strip. The last two are true
 * once they have arrived. */
REALTIME void strip_read_trims(Strip *strip, const SpeakerSettings *settings);
REALTIME bool strip_update_gains(Strip *strip, const SpeakerSettings *settings, double highest_solo,
                                 bool at_once);
/* A rig starts in the middle of a sound, and that edge must pass unheard. So the delays stay as
 * they are until the strip has been fed for longer than they take. */
REALTIME bool strip_update_delays(Strip *strip, const Acoustics *acoustics, size_t fed_frames,
                                  bool at_once);

/* Adds the centred feed, which is lost, to the output. */
REALTIME void strip_align(Strip *strip, const Kernels *kernels, float *centred, float *output,
                          Span span);
REALTIME void strip_trim(Strip *strip, const Kernels *kernels, float *output, Span span);

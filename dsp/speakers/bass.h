/* Bass management: a fourth-order Linkwitz-Riley crossover. Each main loudspeaker gives its bass to
 * the subwoofers nearest to it, so the bass follows a source whatever its method is. */
#pragma once

#include "dsp/core/format.h"
#include "dsp/core/tick_state.h"
#include "dsp/filters/crossover.h"
#include "dsp/speakers/feeds.h"

typedef struct {
    Format format;
    size_t sub_count; /* with none, nothing else is used */
    uint32_t sub_outputs[MAX_OUTPUTS];
    float *weights; /* for each subwoofer, of each output */
    Bus lows;       /* for each feed, of each subwoofer */
    CrossoverFilter *low_passes;
    size_t main_count;
    uint32_t main_outputs[MAX_OUTPUTS];
    Bus highs;
    CrossoverFilter *high_passes;
    double crossover_hz;
    Fader amount; /* 0 is off */
} Bass;

/* False when out of memory; bass_release() is safe either way. */
bool bass_build(Bass *bass, const Format *format, const Layout *layout);
void bass_release(Bass *bass);

/* Starts a tick. */
REALTIME void bass_update(Bass *bass, const SpeakerSettings *settings, bool at_once);
/* The two halves of the crossover. The feeds may be aligned and summed in between. */
REALTIME void bass_feed_subs(Bass *bass, const Bus feeds[FEED_COUNT], Span span);
REALTIME void bass_high_pass_mains(Bass *bass, const Bus *outputs, Span span);

/* Bass management with a fourth-order Linkwitz-Riley crossover. Each main loudspeaker sends its
 * bass to the subwoofers nearest to it, so the bass follows a source with any rendering method. */
#pragma once

#include "dsp/core/format.h"
#include "dsp/core/tick_state.h"
#include "dsp/filters/crossover.h"
#include "dsp/speakers/feeds.h"

typedef struct {
    EngineFormat format;
    size_t sub_count; /* If this is 0, the other fields are not used. */
    uint32_t sub_outputs[MAX_OUTPUTS];
    float *weights; /* Holds the gain from each output to each subwoofer, as [sub][output]. */
    Bus lows;       /* Has one channel for each subwoofer and feed, as [sub][feed]. */
    CrossoverFilter *low_passes;
    size_t main_count;
    uint32_t main_outputs[MAX_OUTPUTS];
    Bus highs;
    CrossoverFilter *high_passes;
    double crossover_hz;
    Fader amount; /* Bass management is off at 0 and fully on at 1. */
} Bass;

/* Returns false when out of memory. Call bass_release() in either case. */
bool bass_build(Bass *bass, const EngineFormat *format, const Layout *layout);
void bass_release(Bass *bass);

/* Call this at the start of each tick. */
REALTIME void bass_update(Bass *bass, const SpeakerSettings *settings, bool at_once);
/* These run the low-pass half and the high-pass half of the crossover. Between the two calls, the
 * caller may align and sum the feeds. */
REALTIME void bass_feed_subs(Bass *bass, const Bus feeds[FEED_COUNT], Span span);
REALTIME void bass_high_pass_mains(Bass *bass, const Bus *outputs, Span span);

/* Loudspeaker management turns the feeds of the rendering methods into the output signals:
 *
 *   centred -> fallbacks -+-> bass to the subs -> test noise -> alignment -+
 *   placed ---------------+-> bass to the subs ----------------------------+-> high-passes -> trims
 */
#pragma once

#include "dsp/speakers/feeds.h"
#include "dsp/speakers/strip.h"

typedef struct SpeakerProcessor SpeakerProcessor;

typedef struct {
    const EngineFormat *format;
    const Layout *layout;
    const Fir *firs;              /* The correction filters are indexed by loudspeaker number. */
    double longest_delay_seconds; /* A delay trim can be raised up to this value. */
} SpeakerProcessorSetup;

/* The result processes the feeds in place, so they must outlive it. Returns NULL on failure. */
SpeakerProcessor *speakers_create(const SpeakerProcessorSetup *setup, const Bus feeds[FEED_COUNT],
                                  Error *error);
void speakers_destroy(SpeakerProcessor *speakers);

/* Call this at the start of each tick. `fed_frames` is the number of frames since the feeds
 * began. */
REALTIME Latency speakers_update(SpeakerProcessor *speakers, const Acoustics *acoustics,
                                 size_t fed_frames, bool at_once);
/* Processes one span, and leaves the result in the FEED_PLACED bus. */
REALTIME void speakers_render(SpeakerProcessor *speakers, Span span);

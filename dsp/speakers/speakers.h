/* From the methods' feeds to what each loudspeaker is sent:
 *
 *   centred -> detours -+-> bass to the subs -> test noise -> alignment -+
 *   placed -------------+-> bass to the subs ----------------------------+-> high-passes -> trims
 */
#pragma once

#include "dsp/speakers/feeds.h"
#include "dsp/speakers/strip.h"

typedef struct Speakers Speakers;

typedef struct {
    const Format *format;
    const Layout *layout;
    const Fir *firs;              /* by loudspeaker number */
    double longest_delay_seconds; /* that a trim may be moved to */
} SpeakersSetup;

/* It works in the feeds, which must outlive it. NULL on failure. */
Speakers *speakers_create(const SpeakersSetup *setup, const Bus feeds[FEED_COUNT], Error *error);
void speakers_destroy(Speakers *speakers);

/* Starts a tick. `fed_frames` is how long ago the feeds began. */
REALTIME Latency speakers_update(Speakers *speakers, const Acoustics *acoustics, size_t fed_frames,
                                 bool at_once);
/* Leaves the result in the placed feed. */
REALTIME void speakers_render(Speakers *speakers, Span span);

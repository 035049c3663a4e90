/* The reverb that is playing, and during a change the one that is dying away. */
#pragma once

#include "dsp/reverb/reverb.h"

typedef struct {
    Reverb *reverb; /* may be NULL */
    Fader gain;
} FadingReverb;

/* All zeros has no reverb yet. */
typedef struct {
    FadingReverb playing, leaving;
    int ticks_into_change;
    bool has_played;
} Returns;

void returns_release(Returns *returns);

/* These three are as those for a rig in graph.h. */
REALTIME void returns_change(Returns *returns, Reverb *reverb);
REALTIME bool returns_are_changing(const Returns *returns);
REALTIME Reverb *returns_take_faded(Returns *returns);

/* Starts a tick. Returns how many outputs are in use, which is 0 with no reverb. */
REALTIME size_t returns_update(Returns *returns, const ReverbSettings *settings);

/* Adds one span to a bus that has a channel for each of those outputs. */
REALTIME void returns_render(Returns *returns, const Bus *sends, const Bus *outputs,
                             HostTiming *host_timing, Span span);

REALTIME bool returns_hold_sound(const Returns *returns);
REALTIME bool returns_wipe(Returns *returns, size_t *budget_frames);

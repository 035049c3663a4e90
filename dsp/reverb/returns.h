/* Mixes the reverb's returns into the outputs. During a change of reverb, it crossfades from the
 * old reverb to the new one. */
#pragma once

#include "dsp/reverb/reverb.h"

typedef struct {
    Reverb *reverb; /* This may be NULL. */
    Fader gain;
} FadingReverb;

/* A zeroed struct has no reverb yet. */
typedef struct {
    FadingReverb playing, leaving;
    int ticks_into_change;
    bool has_played;
} Returns;

void returns_release(Returns *returns);

/* These work like graph_change_rig(), graph_is_changing() and graph_take_faded_rig() in
 * dsp/graph/graph.h. */
REALTIME void returns_change(Returns *returns, Reverb *reverb);
REALTIME bool returns_are_changing(const Returns *returns);
REALTIME Reverb *returns_take_faded(Returns *returns);

/* Call this at the start of each tick. Returns the number of outputs in use, which is 0 if there is
 * no reverb. */
REALTIME size_t returns_update(Returns *returns, const ReverbSettings *settings);

/* Adds one span to `outputs`, which needs as many channels as returns_update() has reported. */
REALTIME void returns_render(Returns *returns, const Bus *sends, const Bus *outputs,
                             HostTiming *host_timing, Span span);

REALTIME bool returns_hold_sound(const Returns *returns);
REALTIME bool returns_wipe(Returns *returns, size_t *budget_frames);

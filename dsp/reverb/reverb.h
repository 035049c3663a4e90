/* A reverb of one type for one layout: sends -> predelay -> tank -> returns. A worker builds it,
 * the audio thread plays it, and the control thread destroys it. */
#pragma once

#include "dsp/core/tick_state.h"
#include "dsp/reverb/coherence.h"
#include "dsp/reverb/predelay.h"
#include "dsp/reverb/response.h"
#include "dsp/reverb/tank.h"
#include "dsp/reverb/type.h"

/* The channels of the sends. The global one rings in all loudspeakers, and a local one in its own
 * output alone; each with unit energy. */
enum {
    GLOBAL_SEND,
    FIRST_LOCAL_SEND,
};

typedef struct {
    Format format;
    ReturnLayout return_layout;
    Tank *tank; /* NULL if the reverb is off */
    Predelay predelay;
    Fader input_gain;
    const float *locals[MAX_OUTPUTS];
    bool needs_coherence;
    Coherence coherence;
    Bus returns; /* in the audience's order */
    bool has_played;
} Reverb;

/* Only `convolution` looks at the response. NULL on failure. */
Reverb *reverb_create(const Format *format, ReverbType type, const ReturnLayout *return_layout,
                      const Response *response, Error *error);
void reverb_destroy(Reverb *reverb);

/* The others are for a reverb that is not off. This one starts a tick. */
REALTIME void reverb_update(Reverb *reverb, const ReverbSettings *settings, float input_gain);

/* Fills the returns with one span. False if they are silent. */
REALTIME bool reverb_render(Reverb *reverb, const Bus *sends, HostTiming *host_timing, Span span);

/* Whether more may be to come, though the sends and the returns are quiet. */
REALTIME bool reverb_holds_sound(const Reverb *reverb);

/* As delay_line_wipe(). The sends must stay silent until it is done. */
REALTIME bool reverb_wipe(Reverb *reverb, size_t *budget_frames);

/* A reverb of one type for one layout. The signal flow is sends -> predelay -> tank -> returns. A
 * worker builds the reverb, the audio thread plays it, and the control thread destroys it. */
#pragma once

#include "dsp/core/tick_state.h"
#include "dsp/reverb/coherence.h"
#include "dsp/reverb/predelay.h"
#include "dsp/reverb/response.h"
#include "dsp/reverb/tank.h"
#include "dsp/reverb/type.h"

/* These are the channels of the send bus. The global send reverberates in all loudspeakers, and a
 * local send only in its own output. The response to each send has unit energy. */
enum {
    GLOBAL_SEND,
    FIRST_LOCAL_SEND,
};

typedef struct {
    EngineFormat format;
    ReturnLayout return_layout;
    Tank *tank; /* This is NULL if the reverb is off. */
    Predelay predelay;
    Fader input_gain;
    const float *locals[MAX_OUTPUTS];
    bool needs_coherence;
    Coherence coherence;
    Bus returns; /* The channels are in the order of the return layout. */
    bool has_played;
} Reverb;

/* Only the `convolution` type uses `response`. Returns NULL on failure. */
Reverb *reverb_create(const EngineFormat *format, ReverbType type,
                      const ReturnLayout *return_layout, const ImpulseResponse *response,
                      Error *error);
void reverb_destroy(Reverb *reverb);

/* The functions from here on need a reverb that is not off. Call reverb_update() at the start of
 * each tick. */
REALTIME void reverb_update(Reverb *reverb, const ReverbSettings *settings, float input_gain);

/* Fills the returns with one span. Returns false if they are silent. */
REALTIME bool reverb_render(Reverb *reverb, const Bus *sends, HostTiming *host_timing, Span span);

/* Returns true if more sound may come even though the sends and the returns are quiet. */
REALTIME bool reverb_holds_sound(const Reverb *reverb);

/* Works like delay_line_wipe(). The sends must stay silent until the wipe is complete. */
REALTIME bool reverb_wipe(Reverb *reverb, size_t *budget_frames);

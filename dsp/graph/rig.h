/* A rig holds everything that depends on the loudspeakers, the HRTF set or the number of paths. A
 * worker builds it, the audio thread plays it, and the control thread destroys it. Only one thread
 * owns it at a time.
 *
 *   on headphones:    routing -> phones
 *   on loudspeakers:  routing -> speakers -> monitor -> phones
 */
#pragma once

#include "dsp/binaural/phones.h"
#include "dsp/core/return_layout.h"
#include "dsp/graph/monitor.h"
#include "dsp/graph/routing.h"
#include "dsp/speakers/speakers.h"

typedef struct {
    Routing routing;
    ReturnLayout return_layout;
    /* Each of these three is NULL if the rig does not use it. */
    SpeakerProcessor *speakers;
    Monitor *monitor;
    Phones *phones;
    /* With a monitor, the loudspeakers are rendered with this context, which has no rotation. The
     * listener's head turns in the headphones only, and must not rotate the sound in the venue. */
    RenderContext unrotated;
    Bus outputs;
    Bus ears; /* This has no channels if `phones` is NULL. */

    /* Scales everything that goes in, so that no long filter rings with a sudden onset. */
    Fader fade_in;
    Latency latency;
    Latency ears_latency; /* The monitor and the phones add this latency. */
    size_t idle_frames;   /* Counts the frames since sound last went in. */
    /* Counts the frames played so far. The first rig counts as having played silence for ever. */
    size_t played_frames;
    bool has_played;
} Rig;

typedef struct {
    const EngineFormat *format;
    const Layout *layout;
    const RigCapacity *rig_capacity;
    const Fir *firs; /* These are indexed by loudspeaker number. */
    HoaBusSetup hoa_bus;
    /* A rig with an HRTF set and no monitor is for headphones. The rig shares the set. */
    HrtfSet *hrtf;
    MonitorMode monitor;
    const Fir *equalisers;             /* There is one for each ear. */
    const CancellerDesign *cancellers; /* This is NULL if there are no crosstalk cancellers. */
} RigSetup;

/* Returns NULL on failure. */
Rig *rig_create(const RigSetup *setup, Error *error);
void rig_destroy(Rig *rig);

/* Call this before the first tick of a rig that takes over from another rig. */
REALTIME static inline void rig_prepare_fade_in(Rig *rig)
{
    rig->played_frames = 0;
    rig->fade_in = (Fader){0};
}

/* Call this at the start of each tick. */
REALTIME void rig_update(Rig *rig, const RenderContext *render_context);

/* Renders one span of the sources into the routing's mix. */
REALTIME void rig_render(Rig *rig, const Inputs *inputs, bool has_reverb, Span span);

/* Makes the rig's outputs and ears from that mix and from the reverb's returns, which have a
 * channel for each output. Call this after rig_render(). */
REALTIME void rig_finish(Rig *rig, const Inputs *inputs, const Bus *returns,
                         HostTiming *host_timing, Span span);

/* Returns true if the rig's delays may still hold sound. `rig` may be NULL. */
REALTIME bool rig_holds_sound(const Rig *rig);

/* Clears the BRIR tail. Call this between ticks. `rig` may be NULL. */
REALTIME void rig_wipe(Rig *rig);

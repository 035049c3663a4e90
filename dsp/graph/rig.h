/* Everything that depends on the loudspeakers, the head or the number of paths. A worker builds a
 * rig, the audio thread plays it, and the control thread destroys it; only one has it at a time.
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
    /* Each is NULL where it has no part. */
    Speakers *speakers;
    Monitor *monitor;
    Phones *phones;
    /* Beside a monitor the listener's head turns in the headphones, and must not swing the hall. */
    RenderContext unrotated;
    Bus outputs;
    Bus ears; /* with no channels unless there are phones */

    Fader fade_in; /* on all that goes in, so that no long filter rings with an edge */
    Latency latency;
    Latency ears_latency; /* what the monitor and the phones add */
    size_t idle_frames;   /* since sound last went in */
    size_t played_frames; /* the first rig has always played silence */
    bool has_played;
} Rig;

typedef struct {
    const Format *format;
    const Layout *layout;
    const RigCapacity *rig_capacity;
    const Fir *firs; /* by loudspeaker number */
    HoaBusSetup hoa_bus;
    /* With a head and no monitor, the rig is for headphones. It shares the head. */
    HrtfSet *hrtf;
    MonitorMode monitor;
    const Fir *equalisers;             /* by ear */
    const CancellerDesign *cancellers; /* NULL for none */
} RigSetup;

/* NULL on failure. */
Rig *rig_create(const RigSetup *setup, Error *error);
void rig_destroy(Rig *rig);

/* For a rig that takes over from another, before its first tick. */
REALTIME static inline void rig_prepare_fade_in(Rig *rig)
{
    rig->played_frames = 0;
    rig->fade_in = (Fader){0};
}

/* Starts a tick. */
REALTIME void rig_update(Rig *rig, const RenderContext *render_context);

/* Fills the routing's mix with one span. */
REALTIME void rig_render(Rig *rig, const Inputs *inputs, bool has_reverb, Span span);

/* Then makes its outputs and ears of that and of the reverb's returns, which are by output. */
REALTIME void rig_finish(Rig *rig, const Inputs *inputs, const Bus *returns,
                         HostTiming *host_timing, Span span);

/* Whether its delays may have sound still to give. Both take NULL. */
REALTIME bool rig_holds_sound(const Rig *rig);

/* Between ticks: forgets the tail of a head's room. */
REALTIME void rig_wipe(Rig *rig);

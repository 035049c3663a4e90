/* Everything that depends on the loudspeakers, the head or the number of paths. A worker builds a
 * rig, the audio thread plays it, and the control thread destroys it; only one has it at a time. */
#pragma once

#include "dsp/inputs.h"
#include "dsp/methods/method.h"
#include "dsp/reverb/response.h"
#include "dsp/room/paths.h"
#include "dsp/speakers/speakers.h"

/* A renderer, the paths it is given, and the sources it has a share of. */
typedef struct {
    Renderer *renderer;
    size_t first_path;
    size_t path_count;
    MethodNumber number; /* METHOD_COUNT for all of every source */
} Route;

typedef struct {
    Format format;
    Provision provision;
    Head *head; /* NULL on loudspeakers */
    Paths paths;
    Route routes[METHOD_COUNT + 1];
    size_t route_count;
    Mix mix;
    Field *field;         /* NULL unless it is used */
    size_t method_frames; /* the longest delay of any method */
    Audience audience;
    Speakers *speakers; /* NULL on headphones */
    Bus outputs;        /* one of the mix's feeds */
    Transit transit;
    size_t idle_frames;   /* since sound last went in */
    size_t played_frames; /* the first rig has always played silence */
    bool has_played;
} Rig;

typedef struct {
    const Format *format;
    const Layout *layout;
    const Provision *provision;
    const Fir *firs; /* by loudspeaker number */
    FieldSetup field;
} RigSetup;

/* With a head, the rig is for headphones. Takes the head, also on failure. NULL on failure. */
Rig *rig_create(const RigSetup *setup, Head *head, Error *error);
void rig_destroy(Rig *rig);

/* For a rig that takes over from another, before its first tick. */
REALTIME static inline void rig_join_midway(Rig *rig)
{
    rig->played_frames = 0;
}

/* Starts a tick. */
REALTIME void rig_aim(Rig *rig, const Surroundings *surroundings);
/* Fills the rig's mix with one span. */
REALTIME void rig_render(Rig *rig, const Inputs *inputs, bool has_reverb, Span span);
/* Then makes its outputs of that and of the reverb's returns, which are by output. */
REALTIME void rig_finish(Rig *rig, const Bus *returns, Span span);

/* Whether its delays may have sound still to give. */
REALTIME static inline bool rig_holds_sound(const Rig *rig)
{
    return rig != NULL && rig->idle_frames < rig->transit.frames;
}

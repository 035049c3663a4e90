/* Everything that depends on the loudspeakers or the head. A worker builds a rig, the audio thread
 * plays it, and the control thread destroys it; only one of them has it at a time. */
#pragma once

#include "dsp/methods/method.h"

typedef struct {
    Format format;
    Head *head; /* NULL on loudspeakers */
    Renderer *renderers[METHOD_COUNT];
    size_t renderer_count;
    Bus outputs;
    bool has_played;
} Rig;

/* With a head, the rig is for headphones. Takes the head, also on failure. NULL on failure. */
Rig *rig_create(const Format *format, const Layout *layout, Head *head, Error *error);
void rig_destroy(Rig *rig);

/* Starts a tick, with a placement for each source. */
REALTIME void rig_aim(Rig *rig, const Placement *placements);

/* Fills the rig's outputs with one span. */
REALTIME void rig_render(Rig *rig, const Sources *sources, Span span);

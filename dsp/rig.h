/* Everything that depends on the loudspeakers, the head or the number of paths. A worker builds a
 * rig, the audio thread plays it, and the control thread destroys it; only one has it at a time. */
#pragma once

#include "dsp/methods/method.h"
#include "dsp/room/paths.h"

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
    bool has_played;
} Rig;

/* With a head, the rig is for headphones. Takes the head, also on failure. NULL on failure. */
Rig *rig_create(const Format *format, const Layout *layout, const Provision *provision, Head *head,
                Error *error);
void rig_destroy(Rig *rig);

/* Starts a tick. */
REALTIME void rig_aim(Rig *rig, const Surroundings *surroundings);

/* Fills the rig's mix with one span. */
REALTIME void rig_render(Rig *rig, const Feed *feeds, bool has_reverb, Span span);

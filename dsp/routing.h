/* The paths of all sources, and the methods that take them to loudspeakers or to ears. */
#pragma once

#include "dsp/inputs.h"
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
    bool is_for_ears;
    Paths paths;
    Route routes[METHOD_COUNT + 2];
    size_t route_count;
    Mix mix;
    /* Each is NULL unless it is used. */
    Field *field;
    Cancellers *cancellers;
    size_t delay_frames; /* the longest of any method */
    bool has_played;
} Routing;

typedef struct {
    const Format *format;
    const Layout *layout;
    const Provision *provision;
    const FieldSetup *field;
    /* For ears; else NULL. Both must outlive it. */
    const Head *head;
    Tail *tail;
    const CancellerDesign *cancellers; /* NULL for none */
} RoutingSetup;

/* It must start as zeros. routing_release() is safe whatever the result. */
bool routing_build(Routing *routing, const RoutingSetup *setup, Error *error);
void routing_release(Routing *routing);

/* Starts a tick. */
REALTIME void routing_aim(Routing *routing, const Surroundings *surroundings);

/* Fills the mix with one span. Every path is taken at the gain `opening`. */
REALTIME void routing_render(Routing *routing, const Inputs *inputs, Curve opening, Span span);

/* Whether any path had sound in the last span. */
REALTIME bool routing_has_sound(const Routing *routing);

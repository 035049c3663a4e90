/* A Placement is everything that a panning method receives about one path, once a tick. A path is
 * the direct sound of a source, or the sound of one of its image sources. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/os/realtime.h"
#include "dsp/core/geometry.h"
#include "dsp/core/source_params.h"

/* These are the methods that a source can choose on loudspeakers. */
typedef enum {
    METHOD_VBAP,
    METHOD_DIRECT,
    METHOD_CHOWNING,
    METHOD_MOORE,
    METHOD_DBAP,
    METHOD_AMBISONIC,
    METHOD_WFS,
    METHOD_ITD,
    METHOD_TRANSAURAL,
    /* The following methods are for the channels of beds, and separate parameters choose them. */
    METHOD_LFE,
    METHOD_LEFT_EAR,
    METHOD_RIGHT_EAR,
    METHOD_COUNT,
} MethodNumber;

/* Says which channel of a stereo pair a source is. */
typedef enum {
    SIDE_NONE,
    SIDE_LEFT,
    SIDE_RIGHT,
} Side;

/* Returns true if the method ignores the source's position. */
REALTIME static inline bool method_is_unplaced(uint32_t method)
{
    return method == METHOD_DIRECT || method >= METHOD_LFE;
}

REALTIME static inline float choice_unplaced_weight(FadingChoice method)
{
    const float outgoing = method_is_unplaced(method.from) ? 1 - method.progress : 0;
    return outgoing + (method_is_unplaced(method.to) ? method.progress : 0);
}

typedef struct {
    const SourceParams *params; /* These are the params of the path's source in this tick. */
    /* The direction and the distance are relative to the listener. */
    Vector direction;
    double distance;

    float gain; /* Combines the fader, mute and solo, and how far an image source is faded in. */
    float distance_gain; /* This is the attenuation that the distance law gives. */
    float shading;       /* This is the gain from the source's directivity and from the walls. */
    float send;          /* This is the gain of the reverb send. */
    bool is_jumping;
    /* This is the source's method, or `vbap` if the rig cannot play that method. */
    FadingChoice method;

    /* This is false if the params and all other fields are the same as in the last tick. */
    bool has_changed;
} Placement;

/* Returns the placement of a point at full level, such as a virtual loudspeaker. No source plays
 * there, so the point has the smallest radius, and its other params are 0. */
REALTIME static inline Placement placement_of_point(Vector direction, double distance)
{
    static const SourceParams params = {.radius = NEGLIGIBLE};
    return (Placement){&params, direction, distance, .gain = 1, .distance_gain = 1, .shading = 1};
}

/* Returns the spread, from 0 for a point to 1 for all loudspeakers equally. */
REALTIME static inline double placement_spread(const Placement *placement)
{
    return placement->params->spread_percent / 100;
}

REALTIME static inline double distance_gain(double distance, double radius, double rolloff)
{
    if (distance <= radius) {
        return 1;
    }
    return rolloff == 1 ? radius / distance : pow(radius / distance, rolloff);
}

/* Returns Chowning's 1 / D, which is the radius divided by the distance, but at most 1. */
REALTIME static inline float placement_nearness(const Placement *placement)
{
    return (float)distance_gain(placement->distance, placement->params->radius, 1);
}

/* Returns 1 for a source that has a clear direction, down to 0 for one that comes from everywhere.
 * A source widens inside its radius, so that it can cross the centre without a jump. */
REALTIME static inline double placement_focus(const Placement *placement)
{
    return clamp(placement->distance / placement->params->radius, 0, 1);
}

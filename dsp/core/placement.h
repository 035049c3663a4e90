/* A Placement is everything that a panning method receives about one path, once a tick. A path is
 * the direct sound of a source, or the sound of one of its image sources. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/os/realtime.h"
#include "dsp/core/geometry.h"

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

/* Holds a choice that is crossfading from one option to another. */
typedef struct {
    uint32_t from, to;
    float progress; /* This goes from 0 to 1. */
} FadingChoice;

/* Returns the weight of `option` in the crossfade, from 0 to 1. */
REALTIME static inline float choice_weight(FadingChoice choice, uint32_t option)
{
    const float outgoing = choice.from == option ? 1 - choice.progress : 0;
    const float incoming = choice.to == option ? choice.progress : 0;
    return outgoing + incoming;
}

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
    /* The direction and the distance are relative to the listener. */
    Vector direction;
    double distance;

    double radius;
    /* The spread goes from 0 for a point to 1 for all loudspeakers equally. */
    double spread;
    float gain; /* Combines the fader, mute and solo, and how far an image source is faded in. */
    float distance_gain; /* This is the attenuation that the distance law gives. */
    float shading;       /* This is the gain from the source's directivity and from the walls. */
    float send;          /* This is the gain of the reverb send. */
    float plane;         /* This goes from 0 for a point source to 1 for a plane wave. */
    bool is_jumping;
    FadingChoice method; /* The options are MethodNumber values. */
    FadingChoice output; /* This is the output for the `direct` method, counted from 0. */
    FadingChoice upmix;  /* The options are Side values. */

    /* This is false if all the fields above are the same as in the last tick. */
    bool has_changed;
} Placement;

/* Returns the placement of a point source at full level, such as a virtual loudspeaker. */
REALTIME static inline Placement placement_of_point(Vector direction, double distance)
{
    return (Placement){direction, distance,           .radius = distance,
                       .gain = 1, .distance_gain = 1, .shading = 1};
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
    return (float)distance_gain(placement->distance, placement->radius, 1);
}

/* Returns 1 for a source that has a clear direction, down to 0 for one that comes from everywhere.
 * A source widens inside its radius, so that it can cross the centre without a jump. */
REALTIME static inline double placement_focus(const Placement *placement)
{
    return clamp(placement->distance / placement->radius, 0, 1);
}

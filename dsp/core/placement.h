/* All that a method is told of a path, which is a source or one of its images, once a tick. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/realtime.h"
#include "dsp/core/geometry.h"

/* The methods that a source can choose on loudspeakers. */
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
    /* For the channels of beds. These are chosen by parameters of their own. */
    METHOD_LFE,
    METHOD_LEFT_EAR,
    METHOD_RIGHT_EAR,
    METHOD_COUNT,
} MethodNumber;

/* Which channel of a pair a source is. */
typedef enum {
    SIDE_NONE,
    SIDE_LEFT,
    SIDE_RIGHT,
} Side;

/* A choice that is crossfading from one option to another. */
typedef struct {
    uint32_t from, to;
    float progress; /* 0 to 1 */
} FadingChoice;

REALTIME static inline float choice_share(FadingChoice choice, uint32_t option)
{
    const float outgoing = choice.from == option ? 1 - choice.progress : 0;
    const float incoming = choice.to == option ? choice.progress : 0;
    return outgoing + incoming;
}

/* Whether it takes no notice of where a source is. */
REALTIME static inline bool method_is_unplaced(uint32_t method)
{
    return method == METHOD_DIRECT || method >= METHOD_LFE;
}

REALTIME static inline float choice_unplaced_share(FadingChoice method)
{
    const float outgoing = method_is_unplaced(method.from) ? 1 - method.progress : 0;
    return outgoing + (method_is_unplaced(method.to) ? method.progress : 0);
}

typedef struct {
    /* As the listener finds it. */
    Vector direction;
    double distance;

    double radius;
    double spread;       /* 0 to 1 */
    float gain;          /* the fader, mute and solo, and how far an image is faded in */
    float distance_gain; /* the distance law */
    float shading;       /* radiation and walls */
    float send;          /* to the reverb */
    float plane;         /* 0 to 1 */
    bool is_jumping;
    FadingChoice method; /* a MethodNumber */
    FadingChoice output; /* for `direct`; from 0 */
    FadingChoice upmix;  /* a Side */

    /* False if all of the above is as it was in the last tick. */
    bool has_changed;
} Placement;

/* A point at its full level, such as a virtual loudspeaker is. */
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

/* Chowning's 1 / D. */
REALTIME static inline float placement_nearness(const Placement *placement)
{
    return (float)distance_gain(placement->distance, placement->radius, 1);
}

/* Inside its radius a source widens, so that it can cross the centre with no jump: 1 has a
 * direction, and 0 is everywhere. */
REALTIME static inline double placement_focus(const Placement *placement)
{
    return clamp(placement->distance / placement->radius, 0, 1);
}

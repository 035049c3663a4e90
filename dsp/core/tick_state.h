/* All that the graph is told of the scene, once a tick. */
#pragma once

#include "dsp/core/layout.h"
#include "dsp/core/placement.h"
#include "dsp/core/room.h"

/* How something has come to be where it is, which decides how delays follow it. */
typedef struct {
    /* It is being put somewhere else, and does not travel there. Delays crossfade. */
    bool is_jumping;
    /* It moves by a stream of messages, whose timing is not to be trusted. */
    bool has_jitter;
} MotionFlags;

REALTIME static inline MotionFlags motion_flags_of_both(MotionFlags first, MotionFlags second)
{
    return (MotionFlags){first.is_jumping || second.is_jumping,
                         first.has_jitter || second.has_jitter};
}

/* A source. */
typedef struct {
    Vector position;
    MotionFlags motion_flags;
    Vector facing;
    double back;
    double radius;
    double rolloff;
    double spread; /* 0 to 1 */
    double air;
    float gain;        /* the fader, mute and solo */
    float send;        /* an amplitude */
    float reflections; /* 0 to 1 */
    float plane;       /* 0 to 1 */
    bool has_doppler;
    FadingChoice method;
    FadingChoice output;
    FadingChoice upmix;

    /* False if all of the above but the manner is as it was in the last tick. */
    bool has_changed;
} Emitter;

typedef struct {
    Bands t60_seconds;
    bool t60_has_changed;
    float gain;
    double predelay_seconds;
} ReverbSettings;

/* A trim counts only for the loudspeaker of that identity. So during a change of layout each rig
 * keeps its own, and one that has never been sent stays as the rig was built. */
typedef struct {
    double value;
    uint32_t identity;
} TrimValue;

typedef struct {
    const TrimValue (*trims)[TRIM_COUNT]; /* by loudspeaker number */
    float aligning;                       /* 0 to 1 */
    float bass_management;                /* 0 to 1 */
    double crossover_hz;
    bool may_have_changed; /* since the last tick; or the climate may have */
} SpeakerSettings;

typedef struct {
    float gain;
    float widen; /* 0 to 1 */
} HeadphoneSettings;

typedef struct ProcessorSettings ProcessorSettings;

typedef struct {
    const Emitter *emitters;
    bool do_emitters_rest; /* then none has changed */
    const ProcessorSettings
        *processor_settings; /* of those sources that have one; see inserts/bay.h */
    size_t processor_count;

    Vector listener;
    Rotation rotation;
    Rotation hoa_rotation; /* of the Ambisonic bus */
    double blur;           /* of `dbap`, in metres */
    Room room;
    float order_shares[MAX_ORDER + 1]; /* how far the images of each order are faded in */
    float occlusion;
    /* A change in the speed of sound counts as a move of the listener. */
    MotionFlags listener_motion_flags, rotation_motion_flags, room_motion_flags;

    /* Since the last tick: any of the above but the emitters, and two parts of the room. */
    bool has_changed;
    bool walls_have_changed;
    bool climate_has_changed;

    ReverbSettings reverb;
    SpeakerSettings speakers;
    HeadphoneSettings headphones;
} TickState;

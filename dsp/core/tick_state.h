/* The tick state is everything that the graph receives about the scene, once a tick. */
#pragma once

#include "dsp/core/layout.h"
#include "dsp/core/placement.h"
#include "dsp/core/scene_params.h"

/* The motion flags say how something reached its position, which decides how delays follow it. */
typedef struct {
    /* The object jumps to another position instead of travelling there, so delays crossfade. */
    bool is_jumping;
    /* The object is moved by a stream of messages, whose timing is irregular. */
    bool has_jitter;
} MotionFlags;

REALTIME static inline MotionFlags motion_flags_of_both(MotionFlags first, MotionFlags second)
{
    return (MotionFlags){first.is_jumping || second.is_jumping,
                         first.has_jitter || second.has_jitter};
}

/* An emitter is the state of one source in this tick. */
typedef struct {
    SourceParams params;
    Vector position;
    MotionFlags motion_flags;

    /* These are worked out from the params once, for all paths. */
    Vector facing;
    float gain; /* Combines the fader, mute and solo. */
    float send; /* This is the gain of the reverb send, as an amplitude. */

    /* This is false if all the fields above, except the motion flags, are the same as in the last
     * tick. */
    bool has_changed;
} Emitter;

typedef struct {
    Bands t60_seconds;
    bool t60_has_changed;
    float gain;
    double predelay_seconds;
} ReverbSettings;

/* A trim applies only to the loudspeaker with this identity. So during a change of layout each rig
 * keeps its own trims, and a trim that has never been sent keeps the value that the rig was built
 * with. */
typedef struct {
    double value;
    uint32_t identity;
} TrimValue;

typedef struct {
    const TrimValue (*trims)[TRIM_COUNT]; /* This is indexed by the loudspeaker's number. */
    /* Says how far bass management is faded in, from 0 to 1. */
    float bass_management;
    double crossover_hz;
    /* This is true if these settings, the alignment or the climate may have changed since the last
     * tick. */
    bool may_have_changed;
} SpeakerSettings;

typedef struct ProcessorSettings ProcessorSettings;

typedef struct {
    SceneParams params;
    const Emitter *emitters;
    bool are_emitters_unchanged; /* If this is true, no emitter has changed. */
    /* These are the settings of the sources that have a source processor. See
     * dsp/graph/input_stage.h. */
    const ProcessorSettings *processor_settings;
    size_t processor_count;

    Vector listener;
    Rotation rotation;
    Rotation hoa_rotation; /* This rotates the HOA (Ambisonic) bus. */
    Room room;
    /* A change in the speed of sound counts as a move of the listener. */
    MotionFlags listener_motion_flags, rotation_motion_flags, room_motion_flags;

    /* These say what has changed since the last tick. The first covers the listener, the rotations,
     * the room and `params.space`. The other two cover parts of the room. */
    bool has_changed;
    bool walls_have_changed;
    bool climate_has_changed;

    ReverbSettings reverb;
    SpeakerSettings speakers;
} TickState;

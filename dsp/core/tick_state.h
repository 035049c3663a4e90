/* The tick state is everything that the graph receives about the scene, once a tick. */
#pragma once

#include "dsp/core/layout.h"
#include "dsp/core/placement.h"
#include "dsp/core/room.h"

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
    Vector position;
    MotionFlags motion_flags;
    Vector facing;
    /* This is the directivity. The gain straight behind is its square, so 1 is omnidirectional. */
    double back;
    double radius;
    double rolloff;
    /* The spread goes from 0 for a point to 1 for all loudspeakers equally. */
    double spread;
    /* Scales the air absorption beyond the radius. */
    double air;
    float gain; /* Combines the fader, mute and solo. */
    float send; /* This is the gain of the reverb send, as an amplitude. */
    /* Scales the source's image sources, from 0 to 1. */
    float reflections;
    float plane; /* This goes from 0 for a point source to 1 for a plane wave. */
    bool has_doppler;
    FadingChoice method;
    FadingChoice output;
    FadingChoice upmix;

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
    /* Says how far distance compensation is faded in, from 0 to 1. */
    float aligning;
    /* Says how far bass management is faded in, from 0 to 1. */
    float bass_management;
    double crossover_hz;
    /* This is true if these settings or the climate may have changed since the last tick. */
    bool may_have_changed;
} SpeakerSettings;

typedef struct {
    float gain;
    /* This is the amount of headphone widening, from 0 to 1. */
    float widen;
} HeadphoneSettings;

typedef struct ProcessorSettings ProcessorSettings;

typedef struct {
    const Emitter *emitters;
    bool are_emitters_unchanged; /* If this is true, no emitter has changed. */
    /* These are the settings of the sources that have a source processor. See
     * dsp/graph/input_stage.h. */
    const ProcessorSettings *processor_settings;
    size_t processor_count;

    Vector listener;
    Rotation rotation;
    Rotation hoa_rotation; /* This rotates the HOA (Ambisonic) bus. */
    double blur;           /* This is the blur of the `dbap` method, in metres. */
    Room room;
    /* Says how far the image sources of each reflection order are faded in. */
    float order_weights[MAX_REFLECTION_ORDER + 1];
    float occlusion;
    /* A change in the speed of sound counts as a move of the listener. */
    MotionFlags listener_motion_flags, rotation_motion_flags, room_motion_flags;

    /* These say what has changed since the last tick. The first covers all the fields above except
     * the emitters, and the other two cover parts of the room. */
    bool has_changed;
    bool walls_have_changed;
    bool climate_has_changed;

    ReverbSettings reverb;
    SpeakerSettings speakers;
    HeadphoneSettings headphones;
} TickState;

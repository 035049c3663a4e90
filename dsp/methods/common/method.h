/* A method is a spatialisation algorithm, such as VBAP, Ambisonics or WFS, that renders paths to
 * outputs. Each method has its own file. The methods that a source can choose have a row in
 * registry.c. */
#pragma once

#include "base/error.h"
#include "dsp/ambisonics/hoa_bus.h"
#include "dsp/binaural/brir_tail.h"
#include "dsp/binaural/cancellers.h"
#include "dsp/binaural/hrtf_set.h"
#include "dsp/core/bus.h"
#include "dsp/core/layout.h"
#include "dsp/methods/common/mix.h"
#include "dsp/room/paths.h"

/* This says what a rig can render, beyond each source's direct sound. */
typedef struct {
    unsigned order; /* This is the highest order of image sources. */
    bool is_used[METHOD_COUNT];
    bool is_used_by[MAX_SOURCES][METHOD_COUNT];
    bool has_upmix;
    double speaker_delay_seconds; /* This is the longest delay trim of a loudspeaker. */
} RigCapacity;

typedef struct {
    EngineFormat format; /* Its source_count is that of the source partition. */
    size_t path_count;
    SourcePartition source_partition;
    const Layout *layout;            /* This is valid only during create(). */
    const RigCapacity *rig_capacity; /* This is valid only during create(). */
    /* The next four outlive the renderer, and are shared with the renderers of other threads. Each
     * is NULL unless its condition holds. */
    const HrtfSet *hrtf;          /* The rig renders to headphones. */
    const BrirTail *brir_tail;    /* The set was measured in a room (BRIR). */
    const HoaBus *hoa_bus;        /* The `ambisonic` method is used. */
    const Cancellers *cancellers; /* A method that needs them is used on loudspeakers. */
} MethodSetup;

/* This gives a method the state of the scene, so that it can also trace paths of its own. Its
 * address stays the same while the engine runs. */
typedef struct {
    Acoustics acoustics;
    const SourceSignal *source_signals; /* There is one for each source. */
    bool has_reverb;
} RenderContext;

typedef struct {
    const Placement *placement;
    size_t path;
    float gain;   /* This is the placement's gain, times this method's weight for the source. */
    bool at_once; /* This is true in the renderer's first tick, which has nothing to smooth from. */
    const RenderContext *render_context;
} PathUpdate;

/* Returns the path's gain, including the distance law, the source's radiation and the walls. */
REALTIME static inline float path_update_amplitude(const PathUpdate *update)
{
    return update->gain * update->placement->distance_gain * update->placement->shading;
}

typedef struct Method Method;

/* Every method's state begins with this struct. */
typedef struct {
    const Method *method;
    size_t delay_frames; /* This is the longest delay that the method adds. */
    /* If this is true, every path is updated or held in every tick. Otherwise a path is updated or
     * held only until its faders have settled. */
    bool settles_slowly;
} Renderer;

/* Selects the paths that a method is given. The method numbers them from 0. Direct paths are in the
 * order of their sources. */
typedef enum {
    PATHS_DIRECT,
    PATHS_REFLECTED,
    PATHS_ALL, /* The direct paths come first. */
} PathChoice;

struct Method {
    PathChoice paths;

    /* Refuses a setup that is too large, before any method allocates its memory. This may be
     * NULL. */
    bool (*check)(const MethodSetup *setup, Error *error);

    /* These two run outside the audio thread. create() returns NULL on failure. */
    Renderer *(*create)(const MethodSetup *setup, Error *error);
    void (*destroy)(Renderer *renderer);

    /* These two are real-time. At the start of each tick, each path is updated, or held if it has
     * not changed. A path for which the method has no weight counts as unchanged. */
    void (*update)(Renderer *renderer, const PathUpdate *update);
    void (*hold)(Renderer *renderer, size_t path);

    /* Adds one span to the mix, in real time. A path's signal is NULL if the path is silent. */
    void (*render)(Renderer *renderer, const float *const *signals, const Mix *mix, Span span);
};

/* This says when a rig has capacity for a method. Until it does, `vbap` renders the source
 * instead. */
typedef enum {
    BUILT_ALWAYS,
    BUILT_ONCE_USED,
    BUILT_PER_SOURCE,
} BuildRule;

typedef struct {
    const Method *method;
    BuildRule build_rule;
    bool suits_headphones; /* On headphones, a method without this flag is treated as `vbap`. */
    bool needs_cancellers; /* The method needs crosstalk cancellers on loudspeakers. */
} MethodEntry;

extern const MethodEntry method_registry[METHOD_COUNT];

REALTIME bool rig_capacity_has_method(const RigCapacity *rig_capacity, MethodNumber method,
                                      size_t source);

bool rig_capacity_needs_cancellers(const RigCapacity *rig_capacity);

extern const Method vbap_method;
extern const Method direct_method;
extern const Method chowning_method;
extern const Method moore_method;
extern const Method dbap_method;
extern const Method ambisonic_method;
extern const Method wfs_method;
extern const Method itd_method;
extern const Method transaural_method;
extern const Method lfe_method;
extern const Method left_ear_method;
extern const Method right_ear_method;

/* On headphones, these two render every source whose own method does not suit headphones. */
extern const Method binaural_method;
extern const Method virtual_speakers_method;

/* These two take every source on any rig. One is the reverb send, and the other is the upmix. */
extern const Method send_method;
extern const Method upmix_method;

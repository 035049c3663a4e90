/* A method takes paths to outputs. Each lives in its own file and has a row in registry.c. */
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

/* What a rig has room for, beyond each source's direct sound. */
typedef struct {
    unsigned order; /* of image sources */
    bool is_used[METHOD_COUNT];
    bool is_used_by[MAX_SOURCES][METHOD_COUNT];
    bool has_upmix;
    double speaker_delay_seconds; /* the longest trim */
} RigCapacity;

typedef struct {
    Format format; /* with as many sources as the roster has */
    size_t path_count;
    SourcePartition source_partition;
    const Layout *layout;            /* only during create() */
    const RigCapacity *rig_capacity; /* only during create() */
    /* These outlive the renderer, and are shared with those of other threads. Each may be NULL. */
    const HrtfSet *hrtf;          /* on headphones */
    const BrirTail *brir_tail;    /* if that head was measured in a room */
    const HoaBus *hoa_bus;        /* if `ambisonic` is used */
    const Cancellers *cancellers; /* if a method that needs them is used on loudspeakers */
} MethodSetup;

/* For a method that traces paths of its own. It stays in one place while the engine runs. */
typedef struct {
    Acoustics acoustics;
    const SourceSignal *source_signals; /* one for each source */
    bool has_reverb;
} RenderContext;

typedef struct {
    const Placement *placement;
    size_t path;
    float gain;   /* the placement's gain, times this method's share of the source */
    bool at_once; /* the renderer's first tick: there is nothing to move from */
    const RenderContext *render_context;
} PathUpdate;

/* With the distance law, radiation and walls. */
REALTIME static inline float path_update_amplitude(const PathUpdate *update)
{
    return update->gain * update->placement->distance_gain * update->placement->shading;
}

typedef struct Method Method;

/* A method's state begins with this. */
typedef struct {
    const Method *method;
    size_t delay_frames; /* the longest that it holds a sound back */
    /* Then every path is aimed or held in every tick. Else, only until its faders have settled. */
    bool settles_slowly;
} Renderer;

/* The paths that a method is given, which it numbers from 0. Direct ones are in source order. */
typedef enum {
    PATHS_DIRECT,
    PATHS_REFLECTED,
    PATHS_ALL, /* the direct ones first */
} PathChoice;

struct Method {
    PathChoice paths;

    /* May be NULL. Refuses a setup that is too large, before any method takes its memory. */
    bool (*check)(const MethodSetup *setup, Error *error);

    /* Off the audio thread. NULL on failure. */
    Renderer *(*create)(const MethodSetup *setup, Error *error);
    void (*destroy)(Renderer *renderer);

    /* Real-time. At each tick's start, each path is aimed anew or, if unchanged, held. A path of
     * which the method has no share counts as unchanged. */
    void (*update)(Renderer *renderer, const PathUpdate *update);
    void (*hold)(Renderer *renderer, size_t path);

    /* Real-time. Adds one span to the mix. A path's signal is NULL where it is silent. */
    void (*render)(Renderer *renderer, const float *const *signals, const Mix *mix, Span span);
};

/* When a rig has room for a method. Until it has, `vbap` stands in. */
typedef enum {
    BUILT_ALWAYS,
    BUILT_ONCE_USED,
    BUILT_PER_SOURCE,
} BuildRule;

typedef struct {
    const Method *method;
    BuildRule building;
    bool suits_headphones; /* on which `vbap` stands for the others */
    bool needs_cancellers; /* on loudspeakers */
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

/* On headphones, these two render every source whose own method does not suit them. */
extern const Method binaural_method;
extern const Method virtual_speakers_method;

/* These take every source, on any rig: for the reverb, and for an upmix. */
extern const Method send_method;
extern const Method upmix_method;

/* A method takes paths to outputs. Each lives in its own file and has a row in registry.c. */
#pragma once

#include "base/error.h"
#include "dsp/bus.h"
#include "dsp/head.h"
#include "dsp/layout.h"
#include "dsp/room/acoustics.h"
#include "dsp/room/trail.h"
#include "dsp/speakers/feeds.h"

/* What a rig has room for, beyond each source's direct sound. */
typedef struct {
    unsigned order;               /* of image sources */
    bool has_rays[MAX_SOURCES];   /* for `moore` */
    double speaker_delay_seconds; /* the longest trim */
} Provision;

typedef struct {
    Format format;
    size_t path_count;
    const Layout *layout;       /* only during create() */
    const Provision *provision; /* only during create() */
    const Head *head;           /* on headphones; outlives the renderer */
} MethodSetup;

/* For a method that traces paths of its own. It stays in one place while the engine runs. */
typedef struct {
    Acoustics acoustics;
    const Feed *feeds; /* one for each source */
} Surroundings;

typedef struct {
    const Placement *placement;
    size_t path;
    float gain;   /* the placement's gain, times this method's share of the source */
    bool at_once; /* the renderer's first tick: there is nothing to move from */
    const Surroundings *surroundings;
} Aim;

/* What a rig makes of one span. The sends are as in reverb/reverb.h. */
typedef struct {
    Bus feeds[FEED_COUNT]; /* on headphones, the centred one is the ears */
    Bus sends;
    bool has_reverb; /* without one, the sends are left alone */
} Mix;

typedef struct Method Method;

/* A method's state begins with this. */
typedef struct {
    const Method *method;
} Renderer;

/* The paths that a method is given, which it numbers from 0. Direct ones are in source order. */
typedef enum {
    PATHS_DIRECT,
    PATHS_REFLECTED,
    PATHS_ALL, /* the direct ones first */
} PathChoice;

struct Method {
    PathChoice paths;

    /* Off the audio thread. NULL on failure. */
    Renderer *(*create)(const MethodSetup *setup, Error *error);
    void (*destroy)(Renderer *renderer);

    /* Real-time. At each tick's start, each path is aimed anew or, if unchanged, held. */
    void (*aim)(Renderer *renderer, const Aim *aim);
    void (*hold)(Renderer *renderer, size_t path);

    /* Real-time. Adds one span to the mix. A path's signal is NULL where it is silent. */
    void (*render)(Renderer *renderer, const float *const *signals, const Mix *mix, Span span);
};

extern const Method *const loudspeaker_methods[METHOD_COUNT];

extern const Method vbap_method;
extern const Method direct_method;
extern const Method chowning_method;
extern const Method moore_method;

/* On headphones, these two render every source. */
extern const Method binaural_method;
extern const Method virtual_speakers_method;

/* Feeds the reverb, on any rig. */
extern const Method send_method;

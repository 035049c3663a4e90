/* A method takes sources to outputs. Each lives in its own file and has a row in registry.c. */
#pragma once

#include "base/error.h"
#include "dsp/bus.h"
#include "dsp/head.h"
#include "dsp/kernels/kernels.h"
#include "dsp/layout.h"
#include "dsp/placement.h"

/* What stays the same for as long as the engine runs. */
typedef struct {
    unsigned sample_rate;
    size_t tick_frames;
    size_t source_count;
    const Kernels *kernels;
} Format;

typedef struct {
    Format format;
    const Layout *layout; /* only during create() */
    const Head *head;     /* on headphones; outlives the renderer */
} MethodSetup;

/* The sources' sound for one span. */
typedef struct {
    Bus bus;
    bool *is_sounding; /* false where a source's span is all zeros */
} Sources;

typedef struct {
    const Placement *placement;
    size_t source;
    float gain;   /* the placement's gain, times this method's share of the source */
    bool at_once; /* the renderer's first tick: there is nothing to move from */
} Aim;

typedef struct Method Method;

/* A method's state begins with this. */
typedef struct {
    const Method *method;
} Renderer;

struct Method {
    /* Off the audio thread. NULL on failure. */
    Renderer *(*create)(const MethodSetup *setup, Error *error);
    void (*destroy)(Renderer *renderer);

    /* Real-time. At each tick's start, each source is aimed anew or, if unchanged, held. */
    void (*aim)(Renderer *renderer, const Aim *aim);
    void (*hold)(Renderer *renderer, size_t source);

    /* Real-time. Adds one span to `outputs`. */
    void (*render)(Renderer *renderer, const Sources *sources, const Bus *outputs, Span span);
};

/* The methods that a source can choose on loudspeakers. */
typedef enum {
    METHOD_VBAP,
    METHOD_DIRECT,
    METHOD_COUNT,
} MethodNumber;

extern const Method *const loudspeaker_methods[METHOD_COUNT];

extern const Method vbap_method;
extern const Method direct_method;
/* On headphones, this one renders every source. */
extern const Method binaural_method;

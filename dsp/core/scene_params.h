/* These are the params of the scene as a whole (see params.h). A switch fades, so it takes all
 * values from 0 to 1. */
#pragma once

#include "dsp/core/params.h"
#include "dsp/core/room.h"

/* While one of these changes, every path of every source is updated. */
typedef struct {
    /* Says how far the image sources of each reflection order are faded in. */
    double order_weights[MAX_REFLECTION_ORDER + 1];
    Bands absorption[WALL_COUNT];
    Climate climate;
    double occlusion;
    double blur; /* This is the blur of the `dbap` method, in metres. */
} SpaceParams;

typedef struct {
    double t60_seconds;
    double low_ratio;
    double high_ratio;
    double follow;
    double gain_db;
    double predelay_seconds;
} ReverbParams;

typedef struct {
    double gain_db;
    double widen_percent;
} HeadphoneParams;

typedef struct {
    double gain_db;
    double mute;
    double dim;
    double limiter;
    double ceiling_db;
} MasterParams;

typedef struct {
    SpaceParams space;
    ReverbParams reverb;
    double align; /* Switches on the loudspeakers' distance compensation. */
    HeadphoneParams headphones;
    MasterParams master;
} SceneParams;

#define SCENE_PARAM_ID(field) PARAM_ID(SceneParams, field)

enum {
    SCENE_PARAM_COUNT = sizeof(SceneParams) / PARAM_SIZE
};

/* Defines the object params of a source or a group: its trajectory, arm, formation, follower,
 * mappings and inserts. They are params like those of dsp/core/params.h, but most sources never use
 * them, so they cost no time until one is set. */
#pragma once

#include "base/bounds.h"
#include "dsp/analysis/features.h"
#include "dsp/core/params.h"
#include "dsp/inserts/settings.h"

typedef enum {
    SHAPE_POINTS,
    SHAPE_CIRCLE,
    SHAPE_SPIRAL,
    SHAPE_LISSAJOUS,
    SHAPE_RANDOM,
} TrajectoryShape;

typedef enum {
    MODE_ONCE,
    MODE_LOOP,
    MODE_BOUNCE,
} TrajectoryMode;

typedef struct {
    double from, to;
} Extent;

typedef struct {
    double shape;
    double form;
    double is_spline;
    double mode;
    double duration_seconds;
    double speed;
    double seek_seconds;
    double is_active;
    double play;
    double scale[3];
    double angles_deg[3];
    double shift[3];
    double turns;
    Extent spiral_radius, spiral_height;
    double ratios[3];
    double phases_deg[3];
    Extent zone[3];
    double seed;
} TrajectoryParams;

typedef enum {
    FORMATION_FREE,
    FORMATION_LINE,
    FORMATION_POLYGON,
    FORMATION_TETRAHEDRON,
    FORMATION_CUBE,
    FORMATION_OCTAHEDRON,
    FORMATION_DODECAHEDRON,
    FORMATION_ICOSAHEDRON,
} Formation;

typedef struct {
    double is_active;
    double formation;
    /* If this is set, the group turns about the scene's centre instead of its own middle. */
    double turns_about_centre;
    double size;
    double swell_depth;
    double swell_seconds;
    double swell_phase_deg;
} GroupParams;

/* Maps an input range to an output range. */
typedef struct {
    Extent input, output;
} Scaling;

typedef struct {
    double is_active;
    Scaling elevation; /* Maps the pitch to the elevation. */
    Scaling distance;  /* Maps the level to the distance. */
    double air;
    double angles_deg[3];
    double shift[3];
    double smoothing_seconds;
} PitchSpiralParams;

/* These are the quantities that a mapping can follow. */
typedef enum {
    MAPPING_INPUT_NONE,
    MAPPING_INPUT_PITCH,
    MAPPING_INPUT_LEVEL,
    MAPPING_INPUT_TONALNESS,
    /* Six inputs start here: azimuth, elevation, distance, x, y and z. */
    MAPPING_INPUT_FIRST_COORDINATE,
} MappingInput;

/* These are the quantities that a mapping can drive. */
typedef enum {
    MAPPING_OUTPUT_NONE,
    MAPPING_OUTPUT_AZIMUTH,
    MAPPING_OUTPUT_ELEVATION,
    MAPPING_OUTPUT_DISTANCE,
    MAPPING_OUTPUT_X,
    MAPPING_OUTPUT_Y,
    MAPPING_OUTPUT_Z,
    MAPPING_OUTPUT_ROOM_WIDTH,
    MAPPING_OUTPUT_ROOM_DEPTH,
    MAPPING_OUTPUT_ROOM_HEIGHT,
    MAPPING_OUTPUT_ROOM_SCALE,
    MAPPING_OUTPUT_RING_FREQUENCY,
    MAPPING_OUTPUT_RING_MIX,
    MAPPING_OUTPUT_COMB_SEMITONES,
    MAPPING_OUTPUT_COMB_T60,
    MAPPING_OUTPUT_COMB_DAMPING,
    MAPPING_OUTPUT_COMB_MIX,
    MAPPING_OUTPUT_TRANSPOSE_SEMITONES,
    MAPPING_OUTPUT_TRANSPOSE_MIX,
    MAPPING_OUTPUT_HARMONY_GAIN,
    MAPPING_OUTPUT_GRAINS_RATE,
    MAPPING_OUTPUT_GRAINS_LENGTH,
    MAPPING_OUTPUT_GRAINS_MEMORY,
    MAPPING_OUTPUT_GRAINS_MIX,
    MAPPING_OUTPUT_COUNT,
} MappingOutput;

typedef struct {
    double input_kind;
    double output_kind;
    Scaling scaling;
    double smoothing_seconds;
} MappingParams;

enum {
    MAPPING_COUNT = 4
};

/* A group has the params before `arm`. Setting one of those before `input` may move a source. */
typedef struct {
    TrajectoryParams trajectory;
    /* These two rotate a source's arm, or a whole group. */
    double angles_deg[3];
    double spin[3];
    GroupParams group;

    /* Only a source has the remaining parameters. */
    double arm[3];
    /* The pitch spiral positions the source by the pitch and level of its input. */
    PitchSpiralParams spiral;

    /* Setting one of the remaining parameters never makes the source jump. */
    double input;
    double follows;
    double followed_input;
    Threshold threshold;
    MappingParams mappings[MAPPING_COUNT];
    RackSettings rack;
    double grain_form;
    Extent grain_zone[3];
    double reports_echoes;
} ObjectParams;

#define OBJECT_PARAM_ID(field) PARAM_ID(ObjectParams, field)

enum {
    OBJECT_PARAM_COUNT = sizeof(ObjectParams) / PARAM_SIZE,
    GROUP_PARAM_COUNT = OBJECT_PARAM_ID(arm),
    POSITION_PARAM_COUNT = OBJECT_PARAM_ID(input),
};

/* Sources and groups share one range of object indices, in which the groups come last. */
enum {
    FIRST_GROUP = MAX_SOURCES,
    MAX_OBJECTS = FIRST_GROUP + MAX_GROUPS,
};

static inline bool object_params_have_insert(const ObjectParams *params, InsertKind kind)
{
    bool has_it = false;
    for (size_t i = 0; i < MAX_INSERTS; i++) {
        has_it = has_it || (InsertKind)params->rack.chain[i] == kind;
    }
    return has_it;
}

static inline bool object_params_need_follower(const ObjectParams *params)
{
    bool is_needed = params->follows != 0 || params->spiral.is_active != 0 ||
                     object_params_have_insert(params, INSERT_HARMONY);
    for (size_t i = 0; i < MAPPING_COUNT; i++) {
        const double input_kind = params->mappings[i].input_kind;
        is_needed = is_needed || (input_kind != MAPPING_INPUT_NONE &&
                                  input_kind < MAPPING_INPUT_FIRST_COORDINATE);
    }
    return is_needed;
}

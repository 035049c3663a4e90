/* The numbers that compose with a source or a group. The scene has them as they were set, and the
 * audio thread as they are now. All are doubles, and each is a control of its own. */
#pragma once

#include <stddef.h>

#include "base/bounds.h"
#include "dsp/analysis/features.h"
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
} TrajectoryDials;

typedef enum {
    FIGURE_FREE,
    FIGURE_LINE,
    FIGURE_POLYGON,
    FIGURE_TETRAHEDRON,
    FIGURE_CUBE,
    FIGURE_OCTAHEDRON,
    FIGURE_DODECAHEDRON,
    FIGURE_ICOSAHEDRON,
} Figure;

typedef struct {
    double is_active;
    double figure;
    double turns_about_centre; /* of the scene, and not about its own middle */
    double size;
    double swell_depth;
    double swell_seconds;
    double swell_phase_deg;
} GroupDials;

/* From one range to another. */
typedef struct {
    Extent input, output;
} Scaling;

typedef struct {
    double is_active;
    Scaling elevation; /* from the pitch */
    Scaling distance;  /* from the level */
    double air;
    double angles_deg[3];
    double shift[3];
    double smoothing_seconds;
} RegisterDials;

/* What a mapping follows. */
typedef enum {
    CAUSE_NONE,
    CAUSE_PITCH,
    CAUSE_LEVEL,
    CAUSE_TONALNESS,
    CAUSE_FIRST_COORDINATE, /* azimuth, elevation, distance, x, y, z */
} Cause;

/* What it drives. */
typedef enum {
    EFFECT_NONE,
    EFFECT_AZIMUTH,
    EFFECT_ELEVATION,
    EFFECT_DISTANCE,
    EFFECT_X,
    EFFECT_Y,
    EFFECT_Z,
    EFFECT_ROOM_WIDTH,
    EFFECT_ROOM_DEPTH,
    EFFECT_ROOM_HEIGHT,
    EFFECT_ROOM_SCALE,
    EFFECT_RING_FREQUENCY,
    EFFECT_RING_MIX,
    EFFECT_COMB_SEMITONES,
    EFFECT_COMB_T60,
    EFFECT_COMB_DAMPING,
    EFFECT_COMB_MIX,
    EFFECT_TRANSPOSE_SEMITONES,
    EFFECT_TRANSPOSE_MIX,
    EFFECT_HARMONY_GAIN,
    EFFECT_GRAINS_RATE,
    EFFECT_GRAINS_LENGTH,
    EFFECT_GRAINS_MEMORY,
    EFFECT_GRAINS_MIX,
    EFFECT_COUNT,
} Effect;

typedef struct {
    double cause;
    double effect;
    Scaling scaling;
    double smoothing_seconds;
} MappingDials;

enum {
    MAPPING_COUNT = 4
};

typedef struct {
    TrajectoryDials trajectory;
    /* Of a source's arm, or of a group. */
    double angles_deg[3];
    double spin[3];
    GroupDials group;

    /* The rest are a source's alone. */
    double arm[3];
    RegisterDials spiral;

    /* These never move it at a stroke. */
    double input;
    double follows;
    double followed_input;
    Threshold threshold;
    MappingDials mappings[MAPPING_COUNT];
    RackSettings rack;
    double grain_form;
    Extent grain_zone[3];
    double reports_echoes;
} Dials;

#define DIAL_NUMBER(field) (offsetof(Dials, field) / sizeof(double))

enum {
    DIAL_COUNT = sizeof(Dials) / sizeof(double),
    GROUP_DIAL_COUNT = DIAL_NUMBER(arm),
    PLACING_DIAL_COUNT = DIAL_NUMBER(input),
};

/* Sources and groups are numbered together as performers, with the groups last. */
enum {
    FIRST_GROUP = MAX_SOURCES,
    MAX_PERFORMERS = FIRST_GROUP + MAX_GROUPS,
};

static inline bool dials_have_insert(const Dials *dials, InsertKind kind)
{
    bool has_it = false;
    for (size_t i = 0; i < MAX_INSERTS; i++) {
        has_it = has_it || (InsertKind)dials->rack.chain[i] == kind;
    }
    return has_it;
}

static inline bool dials_need_follower(const Dials *dials)
{
    bool is_needed = dials->follows != 0 || dials->spiral.is_active != 0 ||
                     dials_have_insert(dials, INSERT_HARMONY);
    for (size_t i = 0; i < MAPPING_COUNT; i++) {
        const double cause = dials->mappings[i].cause;
        is_needed = is_needed || (cause != CAUSE_NONE && cause < CAUSE_FIRST_COORDINATE);
    }
    return is_needed;
}

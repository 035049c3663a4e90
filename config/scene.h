/* The value of every parameter: where things are, or are on their way to. It belongs to the control
 * thread, is changed only through settings.h, and may be copied. Numbers, switches and choices are
 * all doubles, so that the table can treat them alike. */
#pragma once

#include "config/outbox.h"
#include "config/plan.h"

typedef struct {
    char name[NAME_SIZE];
    Position position;
    double gain_db;
    double mute;
    double solo;
    double spread;
    double radius;
    double rolloff;
    double doppler;
    double air;
    double yaw_deg;
    double back;
    double send_db;
    double reflections;
    double plane;
    double method;
    double is_lfe;
    double ear;           /* a Side */
    double upmix;         /* a Side */
    double direct_output; /* 0 for the source's own number */
    Origin direct_output_origin;
} Source;

typedef struct {
    Position position;
    Angles angles;
} Listener;

typedef struct {
    double gain_db;
    double mute;
    double dim;
    double limiter;
    double ceiling_db;
} MasterSection;

typedef struct {
    Position size;
    Position offset;
    double order;
    Bands absorption; /* as last given to all walls */
    Bands walls[WALL_COUNT];
    Climate climate;
} RoomSection;

/* Its type and file are in the plan. */
typedef struct {
    double t60_seconds;
    double low_ratio;
    double high_ratio;
    double gain_db;
    double predelay_seconds;
    double follow;
} ReverbSection;

/* Only for asking: what a bed does is kept in its sources. */
typedef struct {
    double first_source;
    char layout[TEXT_SIZE];
} Bed;

typedef struct {
    size_t source_count;
    Source sources[MAX_SOURCES];
    Listener listener;
    RoomSection room;
    ReverbSection reverb;
    double occlusion;
    double blur;
    Angles field_angles;
    Bed last_bed;
    double align;
    double crossover_hz;
    double headphones_gain_db;
    double widen;
    MasterSection master;
    double smoothing_seconds;
    Plan plan;
    uint32_t last_identity;       /* of a loudspeaker */
    bool is_chosen[ADVICE_COUNT]; /* by the user, so no layout changes it */

    /* What the engine has yet to hear of. */
    Outbox outbox;
    bool needs_building;
    unsigned long plan_changes; /* how often a part of the plan has been set */
} Scene;

/* A scene with every default. Release with free(). NULL on failure. */
Scene *scene_create(Error *error);

/* The value of every parameter: where things are, or are on their way to. It belongs to the control
 * thread, and is changed only through settings.h. Numbers, switches and choices are
 * all doubles, so that the table can treat them alike. */
#pragma once

#include "config/scene/outbox.h"
#include "config/scene/rig_config.h"
#include "config/scene/scene_object.h"

enum {
    COLOUR_SIZE = sizeof "#rrggbb"
};

/* A source's sound file. */
typedef struct {
    NamedFile file; /* with no name for none */
    double play;
    double loop;
    double seek_seconds;
    uint32_t stream_id; /* rises whenever the file or the place to play it from is set */
    uint32_t start;     /* rises whenever `play` is set */
} Playback;

typedef struct {
    char name[NAME_SIZE];
    char colour[COLOUR_SIZE];
    char port[PORT_SIZE];
    Position position;
    double is_parked;
    double scale;
    Playback playback;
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
    Angles centre; /* the angles that count as straight ahead */
} Listener;

/* Its values are kept as they came, since they may come one at a time. */
typedef struct {
    double describes_head; /* and not the scene */
    double flips[3];       /* of yaw, pitch and roll */
    double angles_deg[3];
    double quaternion[4];
} Tracker;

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

typedef struct CueList CueList;
typedef struct SceneObserver SceneObserver;

typedef struct {
    char name[NAME_SIZE];
    size_t source_count;
    size_t prepared_count; /* of the sources that have been given their defaults */
    uint32_t last_stream_id;
    Listener listener;
    Tracker tracker;
    RoomSection room;
    ReverbSection reverb;
    double occlusion;
    double blur;
    Angles hoa_angles;
    Bed last_bed;
    double align;
    double crossover_hz;
    double headphones_gain_db;
    double widen;
    MasterSection master;
    double smoothing_seconds;
    RigConfig rig_config;
    uint32_t last_identity;               /* of a loudspeaker */
    bool is_chosen[LAYOUT_DEFAULT_COUNT]; /* by the user, so no layout changes it */
    CueList *cues;                        /* the show's; NULL if it has none */
    double current_cue;

    const SceneObserver *observer; /* may be NULL */
    unsigned long revision;        /* rises with every change */
    unsigned long port_changes;    /* rises whenever a port is named */

    /* What the engine has yet to hear of. */
    Outbox *outbox; /* NULL in a copy */
    bool needs_building;
    unsigned long rig_config_changes; /* how often a part of the plan has been set */

    /* These two are large and mostly unused, and stand last so that a copy can stop early. */
    Source sources[MAX_SOURCES];
    SceneObjects objects;
} Scene;

void scene_destroy(Scene *scene);

/* One to try things on, or to hand to another thread. It has no witness and no outbox, and
 * borrows the cues. Release with free(). NULL on failure. */
Scene *scene_copy(const Scene *scene, Error *error);
void scene_copy_into(Scene *copy, const Scene *scene);

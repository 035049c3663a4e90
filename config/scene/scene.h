/* The scene holds the value of every parameter. During a glide it holds the final value. The scene
 * belongs to the control thread, and is changed only through config/params/settings.h. Numbers,
 * switches and choices are doubles, so that the parameter table can treat them alike. What the
 * audio thread smooths is in `params` (see dsp/core/params.h). */
#pragma once

#include "config/scene/outbox.h"
#include "config/scene/rig_config.h"
#include "config/scene/scene_object.h"

enum {
    COLOUR_SIZE = sizeof "#rrggbb"
};

/* Holds the playback state of a source's sound file. */
typedef struct {
    NamedFile file; /* The name is empty if there is no file. */
    double play;
    double loop;
    double seek_seconds;
    uint32_t stream_id; /* Increases whenever the file or the seek position is set. */
    uint32_t start;     /* Increases whenever `play` is set. */
} Playback;

typedef struct {
    char name[NAME_SIZE];
    char colour[COLOUR_SIZE];
    char port[PORT_SIZE];
    Position position;
    double scale;
    Playback playback;
    SourceParams params;

    /* The params `mute`, `method` and `output` follow from these settings. */
    double is_parked;
    double mute;
    double method;
    double is_lfe;
    double ear;           /* Holds a Side. */
    double direct_output; /* 0 means the output that has the source's own number. */
    Origin direct_output_origin;
} Source;

typedef struct {
    Position position;
    Angles angles;
    Angles centre; /* These angles count as straight ahead. */
} Listener;

/* Holds the state of a head tracker. Its values are stored as they were received, because they may
 * arrive one at a time. */
typedef struct {
    double describes_head; /* If this is 0, the tracker gives the rotation of the scene. */
    double flips[3];       /* These reverse the yaw, the pitch and the roll. */
    double angles_deg[3];
    double quaternion[4];
} Tracker;

/* The rest of the room is in the scene's params. */
typedef struct {
    Position size;
    Position offset;
    double order;
    Bands absorption; /* This is the value that was last given to all walls at once. */
} RoomSection;

/* This is stored only to answer queries. The effect of a bed is stored in its sources. */
typedef struct {
    double first_source;
    char layout[TEXT_SIZE];
} Bed;

typedef struct CueList CueList;
typedef struct SceneObserver SceneObserver;

typedef struct {
    char name[NAME_SIZE];
    size_t source_count;
    size_t prepared_count; /* Counts the sources that have been given their defaults. */
    uint32_t last_stream_id;
    Listener listener;
    Tracker tracker;
    RoomSection room;
    SceneParams params;
    Angles hoa_angles;
    Bed last_bed;
    double crossover_hz;
    double smoothing_seconds;
    RigConfig rig_config;
    /* This is the last identity that was given to a loudspeaker. */
    uint32_t last_identity;
    /* An entry is true if the user has set that parameter, so that no layout changes it. */
    bool is_set_by_user[LAYOUT_DEFAULT_COUNT];
    /* These are the show's cues, or NULL if it has none. */
    CueList *cues;
    double current_cue;

    const SceneObserver *observer; /* This may be NULL. */
    unsigned long revision;        /* Increases with every change. */
    unsigned long port_changes;    /* Increases whenever a port is named. */

    /* These fields hold what the engine has not been told yet. */
    Outbox *outbox; /* This is NULL in a copy of the scene. */
    bool needs_building;
    unsigned long rig_config_changes; /* Counts the settings made to the rig configuration. */

    /* These two fields are large and mostly unused. They come last so that a copy can stop
     * early. */
    Source sources[MAX_SOURCES];
    SceneObjects objects;
} Scene;

void scene_destroy(Scene *scene);

/* Returns a copy for trying out settings or for passing to another thread, or NULL on failure. The
 * copy has no observer and no outbox, and it borrows the cues. Release it with free(). */
Scene *scene_copy(const Scene *scene, Error *error);
/* Works like scene_copy(), but writes to `copy`, which must be zeroed. */
void scene_copy_into(Scene *copy, const Scene *scene);

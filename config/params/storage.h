/* How each kind of parameter is kept in the scene, and what the audio thread is told of it. */
#pragma once

#include "config/params/address.h"
#include "config/params/value.h"

/* What the targets of one message have in common. */
typedef struct {
    Keyframes *file_keyframes; /* so that a pattern reads it once */
    size_t keyframe_count;     /* given out so far */
} MessageCache;

typedef struct {
    Target target;
    Value value;
    const Context *context;
    const Scene *scene; /* as it is before the setting */
    /* What the check has loaded, if anything. The setting's maker frees them. */
    Venue *venue;
    Scene *recalled;
    Keyframes **keyframes; /* `set` may take it, and leave NULL */
    MessageCache *cache;
} Setting;

struct Storage {
    /* May be NULL. Finds what value_parse() cannot, and may tidy the value. Changes no scene. */
    bool (*check)(Setting *setting, Error *error);
    /* `field` is where the row says the value lives. */
    void (*set)(Scene *scene, void *field, const Setting *setting);
    /* NULL for a command. */
    void (*get)(const void *field, const Parameter *parameter, Value *value);
};

extern const Storage as_number;
extern const Storage as_panic;
extern const Storage as_method;
extern const Storage as_direct_output;
extern const Storage as_position;
extern const Storage as_angles;
extern const Storage as_quaternion;
extern const Storage as_name;
extern const Storage as_source_count;
extern const Storage as_layout;
extern const Storage as_trim;
extern const Storage as_port;
extern const Storage as_fir;
extern const Storage as_ambisonic;
extern const Storage as_decoder_file;
extern const Storage as_bed;
extern const Storage as_hrtf;
extern const Storage as_wall;
extern const Storage as_all_walls;
extern const Storage as_reverb_type;
extern const Storage as_named_file;
extern const Storage as_mute;
extern const Storage as_colour;
extern const Storage as_recentre;
extern const Storage as_tracked_angles;
extern const Storage as_tracked_quaternion;
extern const Storage as_played_file;
extern const Storage as_seek;
extern const Storage as_play;
extern const Storage as_recall;
extern const Storage as_named_cue;
extern const Storage as_next_cue;
extern const Storage as_previous_cue;
extern const Storage as_object_params;
extern const Storage as_source_params;
extern const Storage as_chain;
extern const Storage as_members;
extern const Storage as_points;
extern const Storage as_trajectory_file;
extern const Storage as_trajectory_shape;
extern const Storage as_trajectory_switch;
extern const Storage as_trajectory_play;

/* For the files that define those. */
Change storage_change_for(const Scene *scene, const Setting *setting);
void storage_get_number(const void *field, const Parameter *parameter, Value *value);
void storage_get_numbers(const void *field, const Parameter *parameter, Value *value);
void storage_get_named_file(const void *field, const Parameter *parameter, Value *value);
void storage_get_text(const void *field, const Parameter *parameter, Value *value);

/* Sends all three coordinates of the position of the setting's source or group. */
void storage_post_position(Scene *scene, const Setting *setting);

/* The composition of the setting's source or group, which must be open. */
SceneObject *storage_scene_object(Scene *scene, const Setting *setting);

/* Sets one of its dials, and sends it at the setting's pace. */
void storage_set_param(Scene *scene, const Setting *setting, size_t param, double number);

/* Takes the setting's source or group off its path. False if it was not on one. */
bool storage_leave_trajectory(Scene *scene, const Setting *setting);

/* Replaces the name in the setting's text with the file's absolute path. No name is no file. */
bool storage_find_file_if_named(Setting *setting, Error *error);

/* Gives the setting the venue that its text names. */
bool storage_load_layout(Setting *setting, Error *error);

/* Declares each Storage that a row can have, and the helpers that they share. Only the rows name a
 * storage. Other code goes by the properties of a row. */
#pragma once

#include "config/params/storage.h"

extern const Storage as_all_walls;
extern const Storage as_ambisonic;
extern const Storage as_angles;
extern const Storage as_bed;
extern const Storage as_chain;
extern const Storage as_choice_param;
extern const Storage as_colour;
extern const Storage as_crossover;
extern const Storage as_decoder_file;
extern const Storage as_direct_output;
extern const Storage as_file_name;
extern const Storage as_hrtf;
extern const Storage as_layout;
extern const Storage as_loop;
extern const Storage as_members;
extern const Storage as_method;
extern const Storage as_mute;
extern const Storage as_name;
extern const Storage as_named_cue;
extern const Storage as_named_file;
extern const Storage as_next_cue;
extern const Storage as_order;
extern const Storage as_panic;
extern const Storage as_param;
extern const Storage as_play;
extern const Storage as_played_file;
extern const Storage as_plain;
extern const Storage as_points;
extern const Storage as_port;
extern const Storage as_position;
extern const Storage as_previous_cue;
extern const Storage as_quaternion;
extern const Storage as_recall;
extern const Storage as_recentre;
extern const Storage as_reverb_type;
extern const Storage as_seek;
extern const Storage as_source_count;
extern const Storage as_tracked_angles;
extern const Storage as_tracked_quaternion;
extern const Storage as_trajectory_file;
extern const Storage as_trajectory_play;
extern const Storage as_trajectory_shape;
extern const Storage as_trajectory_switch;
extern const Storage as_trim;

/* ---- Helpers for the files that define a Storage ---- */

/* Returns a change with the row's kind, and with the setting's index and time. */
Change storage_change_for(const Scene *scene, const Setting *setting);

/* Stores and posts the setting's numbers as the row's params. */
void storage_set_params(Scene *scene, const Setting *setting);
/* Stores and posts one value, for the param that is `place` fields after the row's first. */
void storage_set_param(Scene *scene, const Setting *setting, size_t place, double value);
/* Stores and posts any object param of the setting's source or group. The value does not ramp. */
void storage_step_object_param(Scene *scene, const Setting *setting, size_t id, double value);

void storage_get_named_file(const void *field, const Parameter *parameter, Value *value);

/* Ends the silence of a source that is parked. */
void storage_unpark(Scene *scene, size_t source);

/* Posts all three coordinates of the position of the setting's source or group. */
void storage_post_position(Scene *scene, const Setting *setting);

/* Returns the scene object of the setting's source or group. The object must be open. */
SceneObject *storage_scene_object(Scene *scene, const Setting *setting);

/* Takes the setting's source or group off its trajectory. Returns false if it was not on one. */
bool storage_leave_trajectory(Scene *scene, const Setting *setting);

/* Replaces the file name in the setting's text with the file's absolute path. An empty name means
 * no file, and is accepted. */
bool storage_find_file_if_named(Setting *setting, Error *error);

/* Loads the layout that the setting's text names into `setting->venue`. */
bool storage_load_layout(Setting *setting, Error *error);

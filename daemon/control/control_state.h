/* Holds all the state that belongs to the control thread and that an OSC message can reach. */
#pragma once

#include "daemon/control/publisher.h"
#include "daemon/control/reconnector.h"
#include "daemon/notify/dumps.h"
#include "daemon/recording/recorder.h"
#include "daemon/recording/score_recorder.h"
#include "daemon/recording/trajectory_recorder.h"
#include "daemon/show/file_list.h"
#include "daemon/show/saver.h"
#include "daemon/show/score_player.h"
#include "osc/schedule.h"

enum {
    CONTROL_STATE_WORKER_COUNT = 7
};

typedef struct {
    ShowSetup *setup; /* This owns the session's scene. */
    Session *session;
    JackHost *host;
    Network *network;
    AcceptQueue *accept_queue; /* This is NULL without --http-port. */
    const char *name;          /* OSCQuery reports this name. */
    const SceneOptions *options;
    const char *folder; /* File names from the network must stay inside this folder. */
    const char *state;  /* This is the --state file, or NULL. */
    unsigned adm_port;
    Scene *initial_scene; /* The control state takes ownership of this scene. */
} ControlStateSetup;

/* `newest` is the last sender that asked a worker for something. `current` is the sender that was
 * newest when the worker began its job. */
typedef struct {
    Requester newest, current;
} Requesters;

/* Counts how often the scene has asked for a new rig, and for a new file stream. */
typedef struct {
    unsigned long rig_config_changes;
    uint32_t last_stream_id;
} RequestCounts;

struct ControlState {
    ShowSetup *setup;
    Session *session;
    JackHost *host;
    Reconnector reconnector;
    const char *folder;
    const SceneOptions *options;
    Scene *initial_scene; /* This is the scene as the show and the options define it. */
    Replies replies;
    Schedule schedule;
    Readings readings;
    Subscribers subscribers;
    Clients clients;
    Publisher publisher;
    Dumps dumps;
    Saver saver;
    FileList file_list;
    ScorePlayer score_player;
    Recorder recorder;
    ScoreRecorder score_recorder;
    TrajectoryRecorder trajectory_recorder;

    Requesters rig_requesters, file_requesters;
    RequestCounts request_counts;

    /* These two limits stop one packet from keeping the control thread busy for seconds. */
    size_t answers_left;
    size_t recalls_left;
};

/* `control` must be zeroed. At the end, call control_state_close() and control_state_release(),
 * even if this function has failed. */
bool control_state_open(ControlState *control, const ControlStateSetup *setup, Error *error);

/* Finishes writing all files. Call this after the audio thread has stopped, while the session still
 * exists. */
void control_state_close(ControlState *control);

/* Call this after the session has been destroyed. */
void control_state_release(ControlState *control);

/* Call this after changing the scene. If the change needs a new rig or a new file, and loading it
 * fails, the error goes to this sender. `sender` may be NULL. */
void control_state_record_requester(ControlState *control, const Peer *sender, const char *address);

bool control_state_reload(ControlState *control, Error *error);

/* Fills in `watched` for the next poll(). A descriptor becomes readable when control_state_poll()
 * has a result to collect from that worker. */
void control_state_watch_workers(const ControlState *control,
                                 struct pollfd watched[CONTROL_STATE_WORKER_COUNT]);

/* Collects the workers' results, passes the scene's changes to the audio thread, and does all other
 * work that is due. A score that has finished loading starts at `earliest_frame`. Returns the
 * seconds until more work is due. */
double control_state_poll(ControlState *control, uint64_t earliest_frame);

/* Returns true while something that was requested is still being read, built or written. */
bool control_state_is_loading(const ControlState *control);

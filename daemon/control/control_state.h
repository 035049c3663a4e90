/* All that the control thread keeps, and that a message can reach. */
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
    Setup *setup; /* the owner of the session's scene */
    Session *session;
    JackHost *host;
    Network *network;
    AcceptQueue *accept_queue; /* NULL with no --http-port */
    const char *name;          /* for OSCQuery */
    const SceneOptions *options;
    const char *folder; /* file names from the network stay inside it */
    const char *state;  /* NULL for none */
    unsigned adm_port;
    Scene *initial_scene; /* the desk takes it */
} ControlStateSetup;

/* Who last asked a worker for something, and who had when it began. */
typedef struct {
    Requester newest, current;
} Requesters;

/* How often the scene has called for a new rig, and for a new stream. */
typedef struct {
    unsigned long rig_config_changes;
    uint32_t last_stream_id;
} RequestCounts;

struct ControlState {
    Setup *setup;
    Session *session;
    JackHost *host;
    Reconnector reconnector;
    const char *folder;
    const SceneOptions *options;
    Scene *initial_scene; /* as the show and the options have it */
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

    /* These stop one packet from keeping the control thread busy for seconds. */
    size_t answers_left;
    size_t recalls_left;
};

/* To start with all zeros. Whatever the result, call the next two at the end. */
bool control_state_open(ControlState *control, const ControlStateSetup *setup, Error *error);

/* Once the audio thread has stopped, and while the session is there: finishes all files. */
void control_state_close(ControlState *control);

/* Once the session has been destroyed. */
void control_state_release(ControlState *control);

/* Call after changing the scene: if that has called for loading, this sender hears of a failure.
 * `sender` may be NULL. */
void control_state_record_requester(ControlState *control, const Peer *sender, const char *address);

bool control_state_reload(ControlState *control, Error *error);

/* For the next poll(): readable when control_state_poll() has a result to take. */
void control_state_watch_workers(const ControlState *control,
                                 struct pollfd watched[CONTROL_STATE_WORKER_COUNT]);

/* Takes the workers' results, passes on what has been set, and does all else that is due. A score
 * that has been read starts at `earliest_frame`. Returns the seconds until more is due. */
double control_state_poll(ControlState *control, uint64_t earliest_frame);

/* Whether something that has been asked for is still being read, built or written. */
bool control_state_is_loading(const ControlState *control);

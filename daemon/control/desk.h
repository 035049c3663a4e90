/* All that the control thread keeps, and that a message can reach. */
#pragma once

#include "daemon/control/rejoining.h"
#include "daemon/control/rounds.h"
#include "daemon/notify/dumps.h"
#include "daemon/recording/recorder.h"
#include "daemon/recording/score_recorder.h"
#include "daemon/recording/trajectory_recorder.h"
#include "daemon/show/saver.h"
#include "daemon/show/score_player.h"
#include "daemon/show/shelf.h"
#include "osc/schedule.h"

enum {
    DESK_WORKER_COUNT = 7
};

typedef struct {
    Setup *setup; /* the owner of the session's scene */
    Session *session;
    JackHost *host;
    Network *network;
    Lobby *lobby;     /* NULL with no --http-port */
    const char *name; /* for OSCQuery */
    const SceneOptions *options;
    const char *folder; /* file names from the network stay inside it */
    const char *state;  /* NULL for none */
    unsigned adm_port;
    Scene *initial_scene; /* the desk takes it */
} DeskSetup;

/* Who last asked a worker for something, and who had when it began. */
typedef struct {
    Requester newest, in_hand;
} Orders;

/* How often the scene has called for a new rig, and for a new stream. */
typedef struct {
    unsigned long rig_config_changes;
    uint32_t last_stream_id;
} OrderCounts;

struct Desk {
    Setup *setup;
    Session *session;
    JackHost *host;
    Rejoining rejoining;
    const char *folder;
    const SceneOptions *options;
    Scene *initial_scene; /* as the show and the options have it */
    Replies replies;
    Schedule schedule;
    Gauges gauges;
    Subscribers subscribers;
    Clients clients;
    Rounds rounds;
    Dumps dumps;
    Saver saver;
    Shelf shelf;
    ScorePlayer score_player;
    Recorder recorder;
    ScoreRecorder score_recorder;
    TrajectoryRecorder trajectory_recorder;

    Orders rig_orders, file_orders;
    OrderCounts counted;

    /* These stop one packet from keeping the control thread busy for seconds. */
    size_t answers_left;
    size_t recalls_left;
};

/* To start with all zeros. Whatever the result, call the next two at the end. */
bool desk_open(Desk *desk, const DeskSetup *setup, Error *error);

/* Once the audio thread has stopped, and while the session is there: finishes all files. */
void desk_close(Desk *desk);

/* Once the session has been destroyed. */
void desk_release(Desk *desk);

/* Call after changing the scene: if that has called for loading, this sender hears of a failure.
 * `sender` may be NULL. */
void desk_note_orders(Desk *desk, const Peer *sender, const char *address);

bool desk_reload(Desk *desk, Error *error);

/* For the next poll(): readable when desk_tend() has a result to take. */
void desk_watch_workers(const Desk *desk, struct pollfd watched[DESK_WORKER_COUNT]);

/* Takes the workers' results, passes on what has been set, and does all else that is due. A score
 * that has been read starts at `earliest_frame`. Returns the seconds until more is due. */
double desk_tend(Desk *desk, uint64_t earliest_frame);

/* Whether something that has been asked for is still being read, built or written. */
bool desk_is_loading(const Desk *desk);

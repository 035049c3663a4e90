/* Writes scenes and the --state file on a worker, each from a copy of the scene. */
#pragma once

#include "daemon/network/replies.h"
#include "engine/control/session.h"

enum {
    MAX_WAITING_SAVES = 8
};

typedef struct {
    Scene *scene;
    char file_path[TEXT_SIZE];
    Requester requester;
    bool is_state;
    bool has_failed;
    Error error;
} Save;

typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;
    const char *show;  /* NULL for none */
    const char *state; /* an absolute path; NULL for none */

    Worker *worker;
    Save current;
    Save waiting[MAX_WAITING_SAVES];
    size_t waiting_count;

    bool has_written_state;
    unsigned long state_revision;
    double next_state_time;
    bool is_state_failing;
} Saver;

/* The first five must be filled in, and the rest zeros. */
bool saver_start(Saver *saver, Error *error);

/* Writes what is waiting, and the state for the last time. Safe whatever saver_start() gave. */
void saver_release(Saver *saver);

/* /scene/save. With no sender, it only checks. */
bool saver_save(Saver *saver, const char *name, const Peer *sender, Error *error);

/* Whether a scene has yet to reach its file. */
bool saver_has_pending_scenes(const Saver *saver);

/* Waits until none has, so that they can be recalled. */
void saver_finish_scenes(Saver *saver);

/* Returns the seconds until it should be called again, unless its worker is done before. */
double saver_poll(Saver *saver);

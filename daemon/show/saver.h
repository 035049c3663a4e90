/* Saves scenes and the --state file on a worker thread. Each file is written from a copy of the
 * scene. */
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
} SaveJob;

typedef struct {
    Session *session;
    Replies *replies;
    const char *folder;
    const char *show;  /* This is NULL if there is no show file. */
    const char *state; /* This is an absolute file path, or NULL without --state. */

    Worker *worker;
    SaveJob current;
    SaveJob waiting[MAX_WAITING_SAVES];
    size_t waiting_count;

    bool has_written_state;
    unsigned long state_revision;
    double next_state_time;
    bool is_state_failing;
} Saver;

/* Fill in the first five fields and zero the rest before this call. */
bool saver_start(Saver *saver, Error *error);

/* Writes the waiting scenes, and writes the state for the last time. This is safe even if
 * saver_start() has failed. */
void saver_release(Saver *saver);

/* Carries out /scene/save. If `sender` is NULL, it only checks the request. */
bool saver_save(Saver *saver, const char *name, const Peer *sender, Error *error);

/* Returns true if a scene has not been written to its file yet. */
bool saver_has_pending_scenes(const Saver *saver);

/* Waits until every scene has been written, so that the scenes can be recalled. */
void saver_finish_scenes(Saver *saver);

/* Returns the seconds until it should be called again. Call it sooner if its worker finishes. */
double saver_poll(Saver *saver);

/* The control thread's side of playback: it keeps the players in step with the scene. It has a
 * worker of its own, so that a seek never waits for a rig to be built. */
#pragma once

#include "engine/control/worker.h"
#include "engine/playback/disk.h"
#include "engine/playback/players.h"

typedef struct {
    size_t source;
    Playback wanted;
    Stream *stream;
} Load;

typedef struct {
    Players *players;
    Worker *worker;
    Disk *disk;
    uint32_t requested_stream_id; /* the scene's last, when the worker was last started */
    Playback *good;               /* for each source, what its player has been given */

    /* The worker's, while it is busy. */
    Load *loads;
    size_t load_count;
    bool has_failed;
    Error error; /* the first */
} Loader;

/* loader_release() is safe whatever the result, once the audio thread has stopped. */
bool loader_init(Loader *loader, Players *players, Error *error);
void loader_release(Loader *loader);

/* Whether files are being opened, or will be for what has been set so far. */
bool loader_is_loading(const Loader *loader, const Scene *scene);

/* Starts the worker if there is work for it. Never waits. False if some is left for later. */
bool loader_start(Loader *loader, const Scene *scene);

/* Takes the result from the busy worker, waiting for it if need be. Where a file could not be
 * opened, the old one plays on, and the scene goes back to it unless it has been set again. */
bool loader_finish(Loader *loader, Scene *scene, Error *error);

/* Sets `play` to 0 for the files that have run to their end. */
void loader_stop_ended_files(const Loader *loader, Scene *scene);

/* Where the source's file is now; until the engine has taken it up, where it is to start. */
double loader_seconds(const Loader *loader, const Scene *scene, size_t source);

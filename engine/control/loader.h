/* The loader is the control thread's side of sound file playback. It opens streams to keep the
 * players in step with the scene. It has its own worker, so that a seek never waits for a rig to be
 * built. */
#pragma once

#include "engine/control/worker.h"
#include "engine/playback/disk.h"
#include "engine/playback/players.h"

typedef struct {
    size_t source;
    Playback wanted;
    Stream *stream;
} LoadJob;

typedef struct {
    Players *players;
    Worker *worker;
    Disk *disk;
    /* This was the scene's last stream id when the worker was last started. */
    uint32_t requested_stream_id;
    Playback *good; /* Holds, for each source, the playback that its player has been given. */

    /* The worker owns these fields while it is busy. */
    LoadJob *loads;
    size_t load_count;
    bool has_failed;
    Error error; /* This is the first error of the job. */
} Loader;

/* Call loader_release() whether this succeeds or not, but only once the audio thread has
 * stopped. */
bool loader_init(Loader *loader, Players *players, Error *error);
void loader_release(Loader *loader);

/* Returns true if files are being opened, or if the settings so far will cause that. */
bool loader_is_loading(const Loader *loader, const Scene *scene);

/* Starts the worker if there is work for it, and never waits. Returns false if work is left for a
 * later call. */
bool loader_start(Loader *loader, const Scene *scene);

/* Takes the result from the busy worker, and waits for it if necessary. If a file could not be
 * opened, the old file continues to play. The scene then goes back to the old file, unless the file
 * has been set again since. */
bool loader_finish(Loader *loader, Scene *scene, Error *error);

/* Sets `play` to 0 in the scene for each file that has played to its end. */
void loader_stop_ended_files(const Loader *loader, Scene *scene);

/* Returns the playback position in the source's file. Until the engine has taken the stream, it
 * returns the position where playback will start. */
double loader_seconds(const Loader *loader, const Scene *scene, size_t source);

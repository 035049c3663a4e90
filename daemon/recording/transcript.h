/* Turns the changes that are heard into the lines of a score. Each line waits for a receipt from
 * the audio thread, which gives its time. A change that can still fail is recorded only if it
 * succeeds: a rig configuration after it has been built, and a file after it has been opened.
 * Scenes, cues and beds are recorded as the settings that they make. */
#pragma once

#include "config/formats/score_write.h"
#include "engine/control/session.h"

/* Holds lines of the score that have the same time. */
typedef struct {
    char *text;
    uint64_t serial; /* This is the serial number of their batch, or 0 once the receipt has come. */
    /* This counts from the start of the score. Until the receipt comes, it counts from the tick of
     * the batch. */
    double frame;

    /* These fields identify the file stream that the lines ask for, unless `stream_id` is 0. */
    size_t source;
    uint32_t stream_id;
    unsigned long file_stamp;
} TranscriptEntry;

/* A zeroed struct is closed. */
typedef struct {
    Session *session;
    char folder[TEXT_SIZE];
    SceneObserver observer;
    bool is_out_of_memory;

    Scene *built; /* This scene has the rig configuration that was last recorded. */
    unsigned long built_count;

    uint64_t start_serial; /* This is 0 once the receipt for the start has come. */
    uint64_t start_frame;
    double last_frame;
    TranscriptEntry *entries;
    size_t count, capacity;
} Transcript;

/* The transcript begins with the settings that turn `initial_scene` into the present scene.
 * `folder` is where the score will be saved. */
bool transcript_open(Transcript *transcript, Session *session, const Scene *initial_scene,
                     const char *folder, Error *error);

/* Stops recording changes. Some entries may still be waiting. */
void transcript_stop(Transcript *transcript);
bool transcript_is_on(const Transcript *transcript);

/* Writes the entries that are no longer waiting. If `is_last` is true, it writes every entry except
 * those whose file is not known to be good, and entries that have not been heard yet get the
 * present time. */
void transcript_write(Transcript *transcript, FILE *stream, bool is_last);

void transcript_close(Transcript *transcript);

/* What is heard, as the lines of a score. Each waits for the audio thread's receipt, which gives
 * its time. What can still fail is taken down only if it succeeds: a plan once it has been built,
 * and a file once it has been opened. Scenes, cues and beds are taken down as the settings they
 * make. */
#pragma once

#include "config/formats/score_write.h"
#include "engine/control/session.h"

/* Lines that share a time. */
typedef struct {
    char *text;
    uint64_t serial; /* of their batch; 0 once the receipt has come */
    double frame;    /* from the start; until the receipt, from their tick */

    /* The stream that they ask for, unless the take is 0. */
    size_t source;
    uint32_t stream_id;
    unsigned long file_stamp;
} Entry;

/* All zeros is closed. */
typedef struct {
    Session *session;
    char folder[TEXT_SIZE];
    SceneObserver observer;
    bool is_out_of_memory;

    Scene *built; /* has the plan that was last taken down */
    unsigned long built_count;

    uint64_t start_serial; /* 0 once its receipt has come */
    uint64_t start_frame;
    double last_frame;
    Entry *entries;
    size_t count, capacity;
} Transcript;

/* Begins with what makes the present scene from `opening`. The score will be in `folder`. */
bool transcript_open(Transcript *transcript, Session *session, const Scene *initial_scene,
                     const char *folder, Error *error);

/* Takes down no more. Some entries may still wait. */
void transcript_stop(Transcript *transcript);
bool transcript_is_on(const Transcript *transcript);

/* Writes the entries that no longer wait. With `is_last` that is all whose files are known to be
 * good, and those that have not been heard yet get the present time. */
void transcript_write(Transcript *transcript, FILE *stream, bool is_last);

void transcript_close(Transcript *transcript);

/* The control thread's side of Recinto: it keeps an engine in step with a scene and its score. */
#pragma once

#include "config/show/setup.h"
#include "config/show/workload.h"
#include "engine/control/builder.h"
#include "engine/control/loader.h"
#include "engine/realtime/engine.h"

typedef struct {
    BuildRequest request;
    HrtfCache hrtf_cache;
    bool changes_rig_config;
    bool enlarges_rig;
    size_t propagation_frames_before[MAX_SOURCES];

    bool has_succeeded;
    Components components;
    Error error;
} Build;

typedef struct {
    Scene *scene;
    Score *score;         /* that is playing; NULL for none */
    uint64_t score_start; /* the frame of its time 0 */
    uint64_t first_frame; /* of its engine, which has told nothing until it is past that */
    Format format;
    Engine *engine;
    Worker *worker;
    Loader loader;
    size_t output_count; /* of the last rig built */

    Change *batch;
    uint64_t batch_frame; /* the tick that the changes in the outbox are for, or AT_ONCE */
    uint64_t batch_serial;
    bool wants_receipt;

    unsigned long progress_count; /* rises whenever a path or a spin is found to have run on */

    Capacity capacity;
    SourceRequest requested[MAX_SOURCES]; /* so far */
    Build build;
    Components ready; /* built, and not yet taken by the engine */
    bool has_ready_components;

    /* The last that could be built. */
    RigConfig good_rig_config;
    unsigned long good_rig_config_count; /* how many there have been */
    ReverbType reverb_type;
} Session;

typedef struct {
    unsigned sample_rate;
    Workload workload;
    const Kernels *kernels; /* NULL for the best */
} SessionOptions;

/* The whole layout on one thread. */
#define SESSION_AT(rate) ((SessionOptions){.sample_rate = (rate), .workload = WHOLE_WORKLOAD})

/* The setup must outlive the session. NULL on failure. */
Session *session_create(const Setup *setup, SessionOptions options, Error *error);

/* How many of the last rig's outputs it plays. */
static inline size_t session_port_count(const Session *session)
{
    return slice_count(slice_within(session->format.outputs, session->output_count));
}

/* False if that is none. */
bool session_check_outputs(const Session *session, Error *error);

/* Only once the audio thread has stopped. */
void session_destroy(Session *session);

/* The same, but a session that has just been created moves into its place. */
void session_replace(Session *session, Session *new_session);

/* What is set in the scene from now on is to be heard at that frame, or AT_ONCE. Frames must come
 * in order. */
void session_schedule_at(Session *session, uint64_t frame);

/* The start of the tick that is nearest to a frame. */
uint64_t session_nearest_tick(const Session *session, uint64_t frame);

/* Has the lanes give a receipt for what is being set. Returns its serial number. */
uint64_t session_ask_receipt(Session *session);

/* Passes on what has been set in the scene since the last call, as one whole, and starts the
 * workers if new parts or streams are needed. Never waits. False if something is left for a later
 * call. */
bool session_publish(Session *session);

/* Whether parts or streams are being built, or will be for what has been set so far. */
bool session_is_loading(const Session *session);

/* Gets the host ready for a rig of that plan, with that many outputs. False refuses the rig. */
typedef bool OutputProvider(void *host, const RigConfig *rig_config, size_t output_count,
                            Error *error);

/* Takes the result from the busy worker, waiting for it if need be. On failure the old parts play
 * on and the scene's plan goes back to them, but for what has been changed again since the worker
 * began. `provide` may be NULL. */
bool session_finish_build(Session *session, OutputProvider *provide, void *host, Error *error);

/* Brings the scene up to date with what has happened by itself: files and paths that have ended,
 * and paths and spins that have run on. */
void session_catch_up(Session *session);

/* The frame at which the score's next line is due; UINT64_MAX if there is none. */
uint64_t session_next_score_frame(const Session *session);

/* How long the engine has run. */
static inline double session_seconds(const Session *session)
{
    return (double)engine_report(session->engine).frames / session->format.sample_rate;
}

/* As scene_copy(), with each file's `seek` where it is now. */
Scene *session_snapshot(const Session *session, Error *error);

/* The same, with the rig and the files that are playing in place of any that are still loading,
 * which may turn out to be bad. */
Scene *session_last_good(const Session *session, Error *error);

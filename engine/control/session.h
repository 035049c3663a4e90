/* A session is the control thread's side of Recinto. It keeps an engine in step with a scene and
 * its score. */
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
} BuildJob;

typedef struct {
    Scene *scene;
    Score *score;         /* This is the score that is playing, or NULL. */
    uint64_t score_start; /* The score's time 0 is at this frame. */
    /* The engine starts at this frame, and has reported nothing until it is past it. */
    uint64_t first_frame;
    EngineFormat format;
    Engine *engine;
    Worker *worker;
    Loader loader;
    size_t output_count; /* Counts the outputs of the last rig that was built. */

    Change *batch;
    /* The changes in the outbox are for the tick that starts at this frame. It may be AT_ONCE. */
    uint64_t batch_frame;
    uint64_t batch_serial;
    bool wants_receipt;

    /* This rises whenever a trajectory or a spin is found to have advanced by itself. */
    unsigned long progress_count;

    Capacity capacity;
    SourceRequest requested[MAX_SOURCES]; /* Records what has been requested so far. */
    BuildJob build;
    Components ready; /* These have been built, but the engine has not taken them yet. */
    bool has_ready_components;

    /* These describe the last configuration that was built successfully. */
    RigConfig good_rig_config;
    unsigned long good_rig_config_count; /* Counts the successful builds. */
    ReverbType reverb_type;
} Session;

typedef struct {
    unsigned sample_rate;
    Workload workload;
    const Kernels *kernels; /* NULL chooses the best kernels. */
} SessionOptions;

/* These options render the whole layout on one thread. */
#define SESSION_AT(rate) ((SessionOptions){.sample_rate = (rate), .workload = DEFAULT_WORKLOAD})

/* The setup must outlive the session. Returns NULL on failure. */
Session *session_create(const ShowSetup *setup, SessionOptions options, Error *error);

/* Returns how many of the last rig's outputs this session plays. */
static inline size_t session_port_count(const Session *session)
{
    return slice_count(slice_within(session->format.outputs, session->output_count));
}

/* Returns false, with an error, if the session plays none of the outputs. */
bool session_check_outputs(const Session *session, Error *error);

/* Call this only once the audio thread has stopped. */
void session_destroy(Session *session);

/* Works like session_destroy(), but then moves a newly created session into the same memory.
 * `new_session` is no longer valid afterwards. */
void session_replace(Session *session, Session *new_session);

/* Makes all further settings of the scene take effect at that frame, or immediately for AT_ONCE.
 * The frames must come in order. */
void session_schedule_at(Session *session, uint64_t frame);

/* Returns the start of the tick that is nearest to a frame. */
uint64_t session_nearest_tick(const Session *session, uint64_t frame);

/* Asks the event queues for a receipt for the changes that are being set. Returns the receipt's
 * serial number. */
uint64_t session_ask_receipt(Session *session);

/* Sends the engine all changes to the scene since the last call, as one batch. Starts the workers
 * if new components or streams are needed. It never waits, and returns false if work is left for a
 * later call. */
bool session_publish(Session *session);

/* Returns true if components or streams are being built, or if the settings so far will cause
 * that. */
bool session_is_loading(const Session *session);

/* Prepares the host for a rig with that configuration and that many outputs. Returns false to
 * refuse the rig. */
typedef bool OutputProvider(void *host, const RigConfig *rig_config, size_t output_count,
                            Error *error);

/* Takes the result from the busy worker, and waits for it if necessary. On failure the old
 * components continue to play, and the scene's rig configuration goes back to match them, except
 * for settings that have changed again since the worker began. `provide` may be NULL. */
bool session_finish_build(Session *session, OutputProvider *provide, void *host, Error *error);

/* Updates the scene with what has happened by itself: files and trajectories that have ended, and
 * trajectories and spins that have advanced. */
void session_catch_up(Session *session);

/* Returns the frame at which the score's next line is due, or UINT64_MAX if there is none. */
uint64_t session_next_score_frame(const Session *session);

/* Returns how long the engine has run. */
static inline double session_seconds(const Session *session)
{
    return (double)engine_report(session->engine).frames / session->format.sample_rate;
}

/* Works like scene_copy(), but sets each file's `seek` to its current playback position. */
Scene *session_snapshot(const Session *session, Error *error);

/* Works like session_snapshot(), but uses the rig and the files that are playing instead of any
 * that are still loading, because those may turn out to be bad. */
Scene *session_last_good(const Session *session, Error *error);

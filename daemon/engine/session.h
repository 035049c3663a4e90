/* The control thread's side of Recinto: it keeps an engine in step with a scene and its score. */
#pragma once

#include "config/setup.h"
#include "daemon/engine/builder.h"
#include "daemon/engine/engine.h"
#include "daemon/engine/worker.h"

typedef struct {
    Order order;
    Heads heads;
    bool changes_plan;
    bool enlarges_rig;

    bool has_succeeded;
    Parts parts;
    Error error;
} Build;

typedef struct {
    Scene *scene;
    Score *score;
    Format format;
    Engine *engine;
    Worker *worker;
    size_t output_count; /* of the last rig built */

    Change *batch;
    Needs needs;
    size_t trail_frames[MAX_SOURCES]; /* as last ordered */
    Build build;
    Parts ready; /* built, and not yet taken by the engine */
    bool has_ready_parts;

    /* The last that could be built. */
    Plan good_plan;
    ReverbType reverb_type;
} Session;

/* The setup must outlive the session. `kernels` may be NULL for the best. NULL on failure. */
Session *session_create(const Setup *setup, unsigned sample_rate, const Kernels *kernels,
                        Error *error);

/* Only once the audio thread has stopped. */
void session_destroy(Session *session);

/* Passes on what has been set in the scene since the last call, as one whole, and starts the worker
 * if new parts are needed. Never waits. False if something is left for a later call. */
bool session_publish(Session *session);

/* Whether parts are being built, or will be for what has been set so far. */
bool session_is_loading(const Session *session);

/* Gets the host ready for a rig of that plan, with that many outputs. False refuses the rig. */
typedef bool OutputProvider(void *host, const Plan *plan, size_t output_count, Error *error);

/* Takes the result from the busy worker, waiting for it if need be. On failure the old parts play
 * on and the scene's plan goes back to them, but for what has been changed again since the worker
 * began. `provide` may be NULL. */
bool session_finish_build(Session *session, OutputProvider *provide, void *host, Error *error);

/* The frame at which the score's next line is due: the start of the tick nearest to its time.
 * UINT64_MAX if there is none. */
uint64_t session_next_score_frame(const Session *session);

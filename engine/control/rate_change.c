#include "engine/control/rate_change.h"

#include "base/log.h"
#include "config/params/defaults.h"
#include "config/params/parameter_iterator.h"
#include "config/params/settings.h"
#include "config/show/recall.h"

/* A recall skips any file that no longer exists, so those files are logged here. */
static void log_lost_files(const Scene *scene, const Scene *wanted)
{
    for (Target target = {0}; parameter_iterator_next_saved(wanted, &target);) {
        if (!parameter_has(target.parameter, NAMES_FILE)) {
            continue;
        }
        Value actual;
        Value expected;
        settings_get(scene, target, &actual);
        settings_get(wanted, target, &expected);
        if (!value_equals(&actual, &expected, target.parameter)) {
            log_line("going on without %s, which can no longer be read", expected.text);
        }
    }
}

/* Returns a new scene with the settings of `wanted`. Its outbox holds every change that a new
 * engine needs. */
static Scene *rebuild_scene(Scene *wanted, Error *error)
{
    Scene *scene = scene_create(error);
    if (scene == NULL) {
        return NULL;
    }
    scene_set_source_count(scene, wanted->source_count);
    scene->cues = wanted->cues;
    scene_recall(scene, wanted, RECALL_RESTORE, &(MessageContext){0});
    log_lost_files(scene, wanted);

    /* A saved file does not hold these fields, so the recall has not copied them. */
    memcpy(scene->is_set_by_user, wanted->is_set_by_user, sizeof scene->is_set_by_user);
    scene->tracker = wanted->tracker;
    scene->last_bed = wanted->last_bed;
    scene->revision += wanted->revision;
    return scene;
}

/* Frees `wanted`, which may be NULL. */
static Session *create_from_scene(const Session *session, Scene *wanted, unsigned sample_rate,
                                  Error *error)
{
    const ShowSetup setup = {wanted != NULL ? rebuild_scene(wanted, error) : NULL,
                             .capacity = session->capacity};
    free(wanted);
    if (setup.scene == NULL) {
        return NULL;
    }
    const EngineFormat *format = &session->format;
    const Workload workload = {(unsigned)thread_pool_size(format->pool), format->outputs};
    Session *new_session =
        session_create(&setup, (SessionOptions){sample_rate, workload, format->kernels}, error);
    if (new_session == NULL) {
        scene_destroy(setup.scene);
    }
    return new_session;
}

static uint64_t convert_frame(uint64_t frame, const Session *session, const Session *new_session)
{
    const double ratio = (double)new_session->format.sample_rate / session->format.sample_rate;
    return session_nearest_tick(new_session, (uint64_t)llround((double)frame * ratio));
}

Session *session_create_at_rate(Session *session, unsigned sample_rate, Error *error)
{
    session_catch_up(session);
    Session *new_session =
        create_from_scene(session, session_snapshot(session, error), sample_rate, error);
    if (new_session == NULL && session_is_loading(session)) {
        log_line("%s", error->text);
        new_session =
            create_from_scene(session, session_last_good(session, error), sample_rate, error);
    }
    if (new_session == NULL) {
        return NULL;
    }
    new_session->score = session->score;
    new_session->score_start = convert_frame(session->score_start, session, new_session);
    new_session->progress_count = session->progress_count;
    const uint64_t frames = engine_report(session->engine).frames;
    if (frames > 0) {
        new_session->first_frame = convert_frame(frames, session, new_session);
        engine_join_midway(new_session->engine, new_session->first_frame);
    }
    return new_session;
}

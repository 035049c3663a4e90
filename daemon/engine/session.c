#include "daemon/engine/session.h"

#include "daemon/engine/builder.h"

/* Lines at time 0 are part of the opening state. */
static bool play_opening(Session *session, Error *error)
{
    while (score_next_seconds(session->score) == 0) {
        if (!score_play_next(session->score, session->scene, error)) {
            return false;
        }
    }
    return true;
}

static bool start(Session *session, Error *error)
{
    Scene *scene = session->scene;
    Rig *rig =
        play_opening(session, error) ? build_rig(&scene->plan, &session->format, error) : NULL;
    if (rig == NULL) {
        return false;
    }
    scene->needs_new_rig = false;
    session->good_plan = scene->plan;
    session->output_count = rig->outputs.channel_count;

    const size_t capacity = OUTBOX_CAPACITY(scene->source_count);
    session->engine = engine_create(rig, capacity);
    session->batch = ALLOCATE(Change, capacity);
    if (session->engine == NULL || session->batch == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    const size_t count = outbox_take(&scene->outbox, scene->source_count, session->batch);
    engine_send_changes(session->engine, session->batch, count);
    session->worker = worker_create(error);
    return session->worker != NULL;
}

Session *session_create(const Setup *setup, unsigned sample_rate, const Kernels *kernels,
                        Error *error)
{
    if (sample_rate < MIN_SAMPLE_RATE || sample_rate > MAX_SAMPLE_RATE) {
        error_set(error, "the sample rate is %u Hz; expected %d to %d", sample_rate,
                  MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
        return NULL;
    }
    Session *session = ALLOCATE(Session, 1);
    if (session == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    session->scene = setup->scene;
    session->score = setup->score;
    session->format = (Format){
        .sample_rate = sample_rate,
        .tick_frames = tick_frames_at(sample_rate),
        .source_count = setup->scene->source_count,
        .kernels = kernels != NULL ? kernels : kernels_choose(error),
    };
    if (session->format.kernels == NULL || !start(session, error)) {
        session_destroy(session);
        return NULL;
    }
    return session;
}

void session_destroy(Session *session)
{
    if (session == NULL) {
        return;
    }
    worker_destroy(session->worker);
    rig_destroy(session->build.rig);
    rig_destroy(session->ready_rig);
    engine_destroy(session->engine);
    free(session->batch);
    free(session);
}

static void run_build(void *data)
{
    Build *build = data;
    build->rig = build_rig(&build->plan, &build->format, &build->error);
}

bool session_publish(Session *session)
{
    Scene *scene = session->scene;
    Outbox *outbox = &scene->outbox;
    if (outbox->count > 0 && outbox->count <= engine_room_for_changes(session->engine)) {
        const size_t count = outbox_take(outbox, scene->source_count, session->batch);
        engine_send_changes(session->engine, session->batch, count);
    }
    engine_destroy_old_rigs(session->engine);
    if (session->ready_rig != NULL && engine_offer_rig(session->engine, session->ready_rig)) {
        session->ready_rig = NULL;
    }
    if (scene->needs_new_rig && !worker_is_busy(session->worker)) {
        scene->needs_new_rig = false;
        session->build.plan = scene->plan;
        session->build.format = session->format;
        worker_start(session->worker, run_build, &session->build);
    }
    return outbox->count == 0 && session->ready_rig == NULL;
}

bool session_finish_build(Session *session, OutputProvider *provide, void *host, Error *error)
{
    worker_finish(session->worker);
    Build *build = &session->build;
    if (build->rig != NULL && provide != NULL &&
        !provide(host, build->rig->outputs.channel_count, &build->error)) {
        rig_destroy(build->rig);
        build->rig = NULL;
    }
    if (build->rig == NULL) {
        plan_undo(&session->scene->plan, &build->plan, &session->good_plan);
        *error = build->error;
        return false;
    }
    rig_destroy(session->ready_rig);
    session->ready_rig = build->rig;
    session->output_count = build->rig->outputs.channel_count;
    session->good_plan = build->plan;
    build->rig = NULL;
    return true;
}

uint64_t session_next_score_frame(const Session *session)
{
    const double seconds = score_next_seconds(session->score);
    if (isinf(seconds)) {
        return UINT64_MAX;
    }
    const Format *format = &session->format;
    const double ticks = round(seconds * format->sample_rate / (double)format->tick_frames);
    return (uint64_t)ticks * format->tick_frames;
}

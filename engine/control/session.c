#include "engine/control/session.h"

#include "dsp/kernels/dispatch.h"
#include "engine/control/build_planner.h"
#include "engine/control/telemetry_reader.h"

/* Copies changed trims into the venue, so that they are still known if the scene has to go back to
 * that rig configuration. */
static void record_trims(Venue *venue, const Change *changes, size_t count)
{
    for (const Change *change = changes; change < changes + count; change++) {
        if (change->kind == CHANGE_TRIM &&
            venue->speakers[change->index].identity == change->trim.identity) {
            venue->speakers[change->index].trims[change->trim.param.id] =
                (double)change->trim.param.value;
            venue->is_edited = true;
        }
    }
}

/* Returns false if the changes have to wait for space in the event queues. */
static bool send_changes(Session *session)
{
    Scene *scene = session->scene;
    EventQueues *queues = engine_event_queues(session->engine);
    if (scene->outbox->count == 0 && !session->wants_receipt) {
        return true;
    }
    /* The initial changes can exceed the capacity, because they include changes for sources that do
     * not exist. outbox_take() drops those. */
    if (!event_queues_have_room(queues, smaller(scene->outbox->count, queues->capacity))) {
        return false;
    }
    const size_t count = outbox_take(scene->outbox, scene->source_count, session->batch);
    capacity_add_changes(&session->capacity, session->batch, count);
    record_trims(&session->good_rig_config.venue, session->batch, count);
    const uint64_t serial = session->wants_receipt ? ++session->batch_serial : 0;
    event_queues_send(queues, (Batch){session->batch_frame, count, serial}, session->batch);
    session->wants_receipt = false;
    return true;
}

static void run_build(void *data)
{
    BuildJob *build = data;
    build->has_succeeded =
        build_components(&build->request, &build->hrtf_cache, &build->components, &build->error);
}

static bool start(Session *session, Error *error)
{
    const size_t capacity = OUTBOX_CAPACITY(session->format.source_count);
    session->engine =
        engine_create(&session->format, capacity, &session->scene->objects.blank.params);
    session->batch = ALLOCATE(Change, capacity);
    if (session->engine == NULL || session->batch == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    session->worker = worker_create(error);
    if (session->worker == NULL ||
        !loader_init(&session->loader, engine_players(session->engine), error)) {
        return false;
    }
    send_changes(session);
    session->scene->needs_building = true;
    session_publish(session);
    return session_finish_build(session, NULL, NULL, error) &&
           (!worker_is_busy(session->loader.worker) ||
            loader_finish(&session->loader, session->scene, error)) &&
           session_publish(session);
}

static bool create_thread_pool(Session *session, const Workload *workload, Error *error)
{
    if (workload->thread_count == 1) {
        return true;
    }
    session->format.pool = thread_pool_create(workload->thread_count, error);
    return session->format.pool != NULL;
}

bool session_check_outputs(const Session *session, Error *error)
{
    return session_port_count(session) > 0 ||
           FAIL(error, "--outputs begins at %zu, but the layout (%s) ends at %zu",
                session->format.outputs.first + 1, session->good_rig_config.venue.name,
                session->output_count);
}

Session *session_create(const ShowSetup *setup, SessionOptions options, Error *error)
{
    const unsigned sample_rate = options.sample_rate;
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
    session->capacity = setup->capacity;
    session->format = (EngineFormat){
        .sample_rate = sample_rate,
        .tick_frames = tick_frames_at(sample_rate),
        .source_count = setup->scene->source_count,
        .kernels = options.kernels != NULL ? options.kernels : kernels_choose(error),
        .outputs = options.workload.outputs,
    };
    if (session->format.kernels == NULL || !setup_play_initial_lines(setup, error) ||
        !create_thread_pool(session, &options.workload, error) || !start(session, error)) {
        session_destroy(session);
        return NULL;
    }
    return session;
}

static void release(Session *session)
{
    worker_destroy(session->worker);
    loader_release(&session->loader);
    components_release(&session->build.components);
    components_release(&session->ready);
    hrtf_cache_release(&session->build.hrtf_cache);
    engine_destroy(session->engine);
    thread_pool_destroy(session->format.pool);
    free(session->batch);
}

void session_destroy(Session *session)
{
    if (session != NULL) {
        release(session);
        free(session);
    }
}

void session_replace(Session *session, Session *new_session)
{
    release(session);
    *session = *new_session;
    free(new_session);
}

uint64_t session_nearest_tick(const Session *session, uint64_t frame)
{
    const uint64_t tick_frames = session->format.tick_frames;
    return frame == UINT64_MAX ? frame : (frame + tick_frames / 2) / tick_frames * tick_frames;
}

void session_schedule_at(Session *session, uint64_t frame)
{
    const uint64_t tick = session_nearest_tick(session, frame);
    if (tick != session->batch_frame) {
        send_changes(session);
    }
    session->batch_frame = tick;
    session->scene->outbox->offset_ticks =
        (float)(int64_t)(frame - tick) / (float)session->format.tick_frames;
}

uint64_t session_ask_receipt(Session *session)
{
    session->wants_receipt = true;
    return session->batch_serial + 1;
}

bool session_publish(Session *session)
{
    const bool has_sent = send_changes(session);
    const bool has_requested = loader_start(&session->loader, session->scene);
    engine_destroy_old_components(session->engine);
    if (session->has_ready_components) {
        session->has_ready_components = !engine_offer(session->engine, &session->ready);
    }
    if (!worker_is_busy(session->worker) && build_planner_fill_request(session)) {
        worker_start(session->worker, run_build, &session->build);
    }
    return has_sent && has_requested && !session->has_ready_components;
}

bool session_is_loading(const Session *session)
{
    const Outbox *outbox = session->scene->outbox;
    Capacity capacity = session->capacity;
    for (size_t i = 0; i < outbox->count; i++) {
        capacity_add_changes(&capacity, &outbox->posted[i].change, 1);
    }
    for (size_t source = 0; capacity.has_grown && source < session->format.source_count; source++) {
        if (source_request_has_any(build_planner_missing(session, &capacity, source))) {
            return true;
        }
    }
    return session->scene->needs_building || capacity.rig_capacity_has_grown ||
           worker_is_busy(session->worker) || loader_is_loading(&session->loader, session->scene);
}

bool session_finish_build(Session *session, OutputProvider *provide, void *host, Error *error)
{
    worker_finish(session->worker);
    BuildJob *build = &session->build;
    const Rig *rig = build->components.rig;
    const size_t output_count = rig != NULL ? rig->outputs.channel_count : session->output_count;
    const bool has_succeeded =
        build->has_succeeded &&
        (provide == NULL || provide(host, &build->request.rig_config, output_count, &build->error));
    if (has_succeeded) {
        session->output_count = output_count;
        session->good_rig_config = build->request.rig_config;
        session->good_rig_config_count++;
        venue_copy_trims(&session->good_rig_config.venue, &session->scene->rig_config.venue);
        session->reverb_type = build->request.reverb_type;
    } else {
        build_planner_revert(session);
        *error = build->error;
    }
    components_merge(&session->ready, &build->components);
    session->has_ready_components = true;
    return has_succeeded;
}

void session_catch_up(Session *session)
{
    loader_stop_ended_files(&session->loader, session->scene);
    if (telemetry_update_scene(engine_telemetry(session->engine), false, session->scene)) {
        session->progress_count++;
    }
}

uint64_t session_next_score_frame(const Session *session)
{
    const double seconds = score_next_seconds(session->score);
    if (isinf(seconds)) {
        return UINT64_MAX;
    }
    return session->score_start + (uint64_t)llround(seconds * session->format.sample_rate);
}

Scene *session_snapshot(const Session *session, Error *error)
{
    Scene *copy = scene_copy(session->scene, error);
    for (size_t i = 0; copy != NULL && i < copy->source_count; i++) {
        copy->sources[i].playback.seek_seconds = loader_seconds(&session->loader, copy, i);
    }
    return copy;
}

Scene *session_last_good(const Session *session, Error *error)
{
    Scene *copy = session_snapshot(session, error);
    if (copy == NULL) {
        return NULL;
    }
    if (copy->needs_building || worker_is_busy(session->worker)) {
        copy->rig_config = session->good_rig_config;
    }
    for (size_t i = 0; i < copy->source_count; i++) {
        copy->sources[i].playback.file = session->loader.good[i].file;
    }
    return copy;
}

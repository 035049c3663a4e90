#include "daemon/engine/session.h"

static void send_changes(Session *session)
{
    Scene *scene = session->scene;
    const size_t count = outbox_take(&scene->outbox, scene->source_count, session->batch);
    needs_note(&session->needs, session->batch, count);
    engine_send_changes(session->engine, session->batch, count);
}

/* False if every trail is long enough. */
static bool order_trails(Session *session, Order *order)
{
    bool wants_any = false;
    for (size_t source = 0; source < session->format.source_count; source++) {
        const size_t frames = needs_trail_frames(&session->needs, source, &session->format);
        const bool is_wanted = frames > session->trail_frames[source];
        order->trail_frames[source] = is_wanted ? frames : 0;
        session->trail_frames[source] = larger(frames, session->trail_frames[source]);
        wants_any = wants_any || is_wanted;
    }
    return wants_any;
}

/* Until `convolution` has a file, the reverb that is playing goes on. */
static ReverbType playable_type(const ReverbPlan *reverb, ReverbType playing)
{
    if (reverb->type != REVERB_CONVOLUTION || reverb->file[0] != '\0') {
        return (ReverbType)reverb->type;
    }
    return playing == REVERB_CONVOLUTION ? REVERB_OFF : playing;
}

/* Only what has changed is built again, so that a tail rings on through the rest. */
static void order_changed_parts(const Session *session, Order *order)
{
    const Plan *plan = &order->plan;
    const Plan *good = &session->good_plan;
    const bool has_new_venue =
        session->output_count == 0 || plan->venue_changes != good->venue_changes;
    const bool has_new_file = plan->reverb.file_changes != good->reverb.file_changes;
    const bool has_new_response = has_new_file || plan->reverb.format != good->reverb.format;
    order->reverb_type = playable_type(&plan->reverb, session->reverb_type);
    order->wants_rig = has_new_venue || session->needs.provision_has_grown ||
                       plan->hrtf_changes != good->hrtf_changes ||
                       plan->equalisation != good->equalisation;
    order->wants_reverb = has_new_venue || order->reverb_type != session->reverb_type ||
                          (order->reverb_type == REVERB_CONVOLUTION && has_new_response);
    order->wants_response_read = has_new_file && plan->reverb.file[0] != '\0';
}

/* False if there is nothing to build. */
static bool write_order(Session *session)
{
    Scene *scene = session->scene;
    Needs *needs = &session->needs;
    Order *order = &session->build.order;
    if (scene->needs_building) {
        needs_note_venue(needs, &scene->plan.venue);
    }
    if (!scene->needs_building && !needs->has_grown) {
        return false;
    }
    needs->has_grown = false;
    if (!order_trails(session, order) && !scene->needs_building && !needs->provision_has_grown) {
        return false;
    }
    order->plan = scene->plan;
    order->format = session->format;
    order->provision = needs->provision;
    order_changed_parts(session, order);
    session->build.changes_plan = scene->needs_building;
    session->build.enlarges_rig = needs->provision_has_grown;
    scene->needs_building = false;
    needs->provision_has_grown = false;
    return true;
}

static void run_build(void *data)
{
    Build *build = data;
    build->has_succeeded = build_parts(&build->order, &build->parts, &build->error);
}

static bool start(Session *session, Error *error)
{
    const size_t capacity = OUTBOX_CAPACITY(session->format.source_count);
    session->engine = engine_create(&session->format, capacity);
    session->batch = ALLOCATE(Change, capacity);
    if (session->engine == NULL || session->batch == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    session->worker = worker_create(error);
    if (session->worker == NULL) {
        return false;
    }
    if (session->score != NULL) {
        session->needs = score_rehearsal(session->score)->needs;
    }
    send_changes(session);
    session->scene->needs_building = true;
    session_publish(session);
    return session_finish_build(session, NULL, NULL, error) && session_publish(session);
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
    if (session->format.kernels == NULL || !setup_play_opening(setup, error) ||
        !start(session, error)) {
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
    parts_release(&session->build.parts);
    parts_release(&session->ready);
    engine_destroy(session->engine);
    free(session->batch);
    free(session);
}

bool session_publish(Session *session)
{
    const Outbox *outbox = &session->scene->outbox;
    if (outbox->count > 0 && outbox->count <= engine_room_for_changes(session->engine)) {
        send_changes(session);
    }
    engine_destroy_old_parts(session->engine);
    if (session->has_ready_parts) {
        session->has_ready_parts = !engine_offer(session->engine, &session->ready);
    }
    if (!worker_is_busy(session->worker) && write_order(session)) {
        worker_start(session->worker, run_build, &session->build);
    }
    return outbox->count == 0 && !session->has_ready_parts;
}

/* The plan goes back to what is playing. A larger rig that was ordered along with a change of plan
 * is probably not to blame, and gets a try by itself. */
static void give_up(Session *session)
{
    const Order *order = &session->build.order;
    parts_keep_only_trails(&session->build.parts);
    plan_undo(&session->scene->plan, &order->plan, &session->good_plan);
    if (session->build.changes_plan && session->build.enlarges_rig) {
        session->needs.provision_has_grown = true;
        session->needs.has_grown = true;
    }
}

bool session_finish_build(Session *session, OutputProvider *provide, void *host, Error *error)
{
    worker_finish(session->worker);
    Build *build = &session->build;
    const Rig *rig = build->parts.rig;
    const size_t output_count =
        rig != NULL ? rig->mix.outputs.channel_count : session->output_count;
    const bool has_succeeded =
        build->has_succeeded && (provide == NULL || provide(host, output_count, &build->error));
    if (has_succeeded) {
        session->output_count = output_count;
        session->good_plan = build->order.plan;
        session->reverb_type = build->order.reverb_type;
    } else {
        give_up(session);
        *error = build->error;
    }
    parts_merge(&session->ready, &build->parts);
    session->has_ready_parts = true;
    return has_succeeded;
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

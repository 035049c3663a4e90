#include "daemon/control/control_state.h"

#include "base/log.h"
#include "daemon/show/reload.h"

static const double retry_seconds = 0.001;

bool control_state_open(ControlState *control, const ControlStateSetup *setup, Error *error)
{
    Session *session = setup->session;
    Replies *replies = &control->replies;
    control->setup = setup->setup;
    control->session = session;
    control->reconnector.server_rate = session->format.sample_rate;
    control->host = setup->host;
    control->folder = setup->folder;
    control->options = setup->options;
    control->initial_scene = setup->initial_scene;
    replies->network = setup->network;
    replies->adm_port = setup->adm_port;
    control->readings =
        (Readings){session, setup->host, &control->recorder, .rejections = &replies->rejections};
    control->subscribers = (Subscribers){&control->readings, .replies = replies};
    control->publisher =
        (Publisher){&control->readings, &control->subscribers, .clients = &control->clients};
    control->file_list = (FileList){replies, setup->folder, .state = setup->state};
    control->saver =
        (Saver){session, replies, setup->folder, setup->options->show, .state = setup->state};
    control->score_player = (ScorePlayer){session, replies, .folder = setup->folder};
    control->recorder = (Recorder){session, .folder = setup->folder};
    control->score_recorder = (ScoreRecorder){session, replies, .folder = setup->folder};
    control->trajectory_recorder = (TrajectoryRecorder){session, replies, .folder = setup->folder};
    control_state_record_requester(control, NULL, "the opening scene");
    return disk_start_thread(session->loader.disk, error) && saver_start(&control->saver, error) &&
           score_player_init(&control->score_player, error) &&
           score_recorder_init(&control->score_recorder, error) &&
           trajectory_recorder_init(&control->trajectory_recorder, error) &&
           file_list_start(&control->file_list, error) &&
           clients_init(&control->clients, setup->accept_queue, &control->readings, replies,
                        setup->name, error);
}

void control_state_close(ControlState *control)
{
    recorder_release(&control->recorder);
    trajectory_recorder_release(&control->trajectory_recorder);
    score_recorder_release(&control->score_recorder);
    saver_release(&control->saver);
}

void control_state_release(ControlState *control)
{
    score_player_release(&control->score_player);
    scene_destroy(control->initial_scene);
    subscribers_release(&control->subscribers);
    clients_release(&control->clients);
    file_list_release(&control->file_list);
    schedule_clear(&control->schedule);
}

void control_state_record_requester(ControlState *control, const Peer *sender, const char *address)
{
    const Scene *scene = control->session->scene;
    if (scene->rig_config_changes != control->request_counts.rig_config_changes) {
        control->rig_requesters.newest = requester_of(sender, address);
    }
    if (scene->last_stream_id != control->request_counts.last_stream_id) {
        control->file_requesters.newest = requester_of(sender, address);
    }
    control->request_counts = (RequestCounts){scene->rig_config_changes, scene->last_stream_id};
}

bool control_state_reload(ControlState *control, Error *error)
{
    CueList *old_cues = NULL;
    saver_finish_scenes(&control->saver);
    if (!reload_show(control->session->scene, control->options, &control->initial_scene, &old_cues,
                     error)) {
        return false;
    }
    score_player_retire_cues(&control->score_player, old_cues);
    /* If a change of sample rate has failed, this makes the reconnector try it again. */
    control->reconnector.server_rate = control->session->format.sample_rate;
    return true;
}

void control_state_watch_workers(const ControlState *control,
                                 struct pollfd watched[CONTROL_STATE_WORKER_COUNT])
{
    const Worker *const workers[CONTROL_STATE_WORKER_COUNT] = {control->session->worker,
                                                               control->session->loader.worker,
                                                               control->saver.worker,
                                                               control->score_player.worker,
                                                               control->score_recorder.file.worker,
                                                               control->trajectory_recorder.worker,
                                                               control->file_list.worker};
    for (size_t i = 0; i < CONTROL_STATE_WORKER_COUNT; i++) {
        const int descriptor = worker_is_busy(workers[i]) ? worker_descriptor(workers[i]) : -1;
        watched[i] = (struct pollfd){.fd = descriptor, .events = POLLIN};
    }
}

static bool provide_outputs(void *host, const RigConfig *rig_config, size_t output_count,
                            Error *error)
{
    return jack_host_provide_ports(host, rig_config, output_count, error);
}

/* When several daemons share a layout, each accepts it even if it has none of that daemon's
 * outputs. In this way they all keep the same scene. */
static void finish_build(ControlState *control)
{
    Session *session = control->session;
    const bool had_outputs = session_port_count(session) > 0;
    Error error;
    if (!session_finish_build(session, provide_outputs, control->host, &error)) {
        replies_report(&control->replies, &control->rig_requesters.current, &error);
    } else if (had_outputs && !session_check_outputs(session, &error)) {
        log_line("%s, so this daemon is silent", error.text);
    }
}

static void collect_results(ControlState *control)
{
    Session *session = control->session;
    Loader *loader = &session->loader;
    Error error;
    if (worker_is_done(session->worker)) {
        finish_build(control);
    }
    if (worker_is_done(loader->worker) && !loader_finish(loader, session->scene, &error)) {
        replies_report(&control->replies, &control->file_requesters.current, &error);
    }
    if (disk_take_fault(loader->disk, &error)) {
        replies_report(&control->replies, &control->file_requesters.current, &error);
    }
    session_catch_up(session);
}

/* Passes the scene's changes to the engine. Returns false if some are left for later. */
static bool publish(ControlState *control)
{
    Session *session = control->session;
    const bool was_building = worker_is_busy(session->worker);
    const bool was_loading = worker_is_busy(session->loader.worker);
    const bool is_complete = session_publish(session);
    if (!was_building && worker_is_busy(session->worker)) {
        control->rig_requesters.current = control->rig_requesters.newest;
    }
    if (!was_loading && worker_is_busy(session->loader.worker)) {
        control->file_requesters.current = control->file_requesters.newest;
    }
    return is_complete;
}

double control_state_poll(ControlState *control, uint64_t earliest_frame)
{
    collect_results(control);
    double seconds = recorder_poll(&control->recorder, &control->replies);
    seconds = fmin(seconds, trajectory_recorder_poll(&control->trajectory_recorder));
    seconds = fmin(seconds, score_recorder_poll(&control->score_recorder));
    control_state_record_requester(control, NULL, "a recording");
    if (!publish(control) || jack_host_is_patching(control->host)) {
        seconds = fmin(seconds, retry_seconds);
    }
    score_player_poll(&control->score_player, earliest_frame);
    seconds = fmin(seconds, saver_poll(&control->saver));
    file_list_poll(&control->file_list, saver_has_pending_scenes(&control->saver));
    seconds = fmin(seconds, publisher_poll(&control->publisher));
    seconds =
        fmin(seconds, dumps_poll(&control->dumps, &control->readings, control->replies.network));
    seconds = fmin(seconds, clients_poll(&control->clients));
    rejections_flush_log(&control->replies.rejections);
    return seconds;
}

bool control_state_is_loading(const ControlState *control)
{
    const ScoreRecorder *score = &control->score_recorder;
    return session_is_loading(control->session) || jack_host_is_patching(control->host) ||
           saver_has_pending_scenes(&control->saver) ||
           score_player_is_loading(&control->score_player) ||
           trajectory_recorder_is_writing(&control->trajectory_recorder) ||
           control->recorder.count > recorder_running_count(&control->recorder) ||
           (score->is_open && !score_recorder_is_on(score));
}

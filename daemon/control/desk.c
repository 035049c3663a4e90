#include "daemon/control/desk.h"

#include "base/log.h"
#include "daemon/show/reload.h"

static const double retry_seconds = 0.001;

bool desk_open(Desk *desk, const DeskSetup *setup, Error *error)
{
    Session *session = setup->session;
    Replies *replies = &desk->replies;
    desk->setup = setup->setup;
    desk->session = session;
    desk->rejoining.followed_rate = session->format.sample_rate;
    desk->host = setup->host;
    desk->folder = setup->folder;
    desk->options = setup->options;
    desk->initial_scene = setup->initial_scene;
    replies->network = setup->network;
    replies->adm_port = setup->adm_port;
    desk->gauges =
        (Gauges){session, setup->host, &desk->recorder, .rejections = &replies->rejections};
    desk->subscribers = (Subscribers){&desk->gauges, .replies = replies};
    desk->rounds = (Rounds){&desk->gauges, &desk->subscribers, .clients = &desk->clients};
    desk->shelf = (Shelf){replies, setup->folder, .state = setup->state};
    desk->saver =
        (Saver){session, replies, setup->folder, setup->options->show, .state = setup->state};
    desk->score_player = (ScorePlayer){session, replies, .folder = setup->folder};
    desk->recorder = (Recorder){session, .folder = setup->folder};
    desk->score_recorder = (ScoreRecorder){session, replies, .folder = setup->folder};
    desk->trajectory_recorder = (TrajectoryRecorder){session, replies, .folder = setup->folder};
    desk_note_orders(desk, NULL, "the opening scene");
    return disk_start_thread(session->loader.disk, error) && saver_start(&desk->saver, error) &&
           score_player_init(&desk->score_player, error) &&
           score_recorder_init(&desk->score_recorder, error) &&
           trajectory_recorder_init(&desk->trajectory_recorder, error) &&
           shelf_start(&desk->shelf, error) &&
           clients_init(&desk->clients, setup->lobby, &desk->gauges, replies, setup->name, error);
}

void desk_close(Desk *desk)
{
    recorder_release(&desk->recorder);
    trajectory_recorder_release(&desk->trajectory_recorder);
    score_recorder_release(&desk->score_recorder);
    saver_release(&desk->saver);
}

void desk_release(Desk *desk)
{
    score_player_release(&desk->score_player);
    scene_destroy(desk->initial_scene);
    subscribers_release(&desk->subscribers);
    clients_release(&desk->clients);
    shelf_release(&desk->shelf);
    schedule_clear(&desk->schedule);
}

void desk_note_orders(Desk *desk, const Peer *sender, const char *address)
{
    const Scene *scene = desk->session->scene;
    if (scene->rig_config_changes != desk->counted.rig_config_changes) {
        desk->rig_orders.newest = requester_of(sender, address);
    }
    if (scene->last_stream_id != desk->counted.last_stream_id) {
        desk->file_orders.newest = requester_of(sender, address);
    }
    desk->counted = (OrderCounts){scene->rig_config_changes, scene->last_stream_id};
}

bool desk_reload(Desk *desk, Error *error)
{
    CueList *old_cues = NULL;
    saver_finish_scenes(&desk->saver);
    if (!reload_show(desk->session->scene, desk->options, &desk->initial_scene, &old_cues, error)) {
        return false;
    }
    score_player_retire_cues(&desk->score_player, old_cues);
    /* A change of rate that has failed gets another try. */
    desk->rejoining.followed_rate = desk->session->format.sample_rate;
    return true;
}

void desk_watch_workers(const Desk *desk, struct pollfd watched[DESK_WORKER_COUNT])
{
    const Worker *const workers[DESK_WORKER_COUNT] = {desk->session->worker,
                                                      desk->session->loader.worker,
                                                      desk->saver.worker,
                                                      desk->score_player.worker,
                                                      desk->score_recorder.file.worker,
                                                      desk->trajectory_recorder.worker,
                                                      desk->shelf.worker};
    for (size_t i = 0; i < DESK_WORKER_COUNT; i++) {
        const int descriptor = worker_is_busy(workers[i]) ? worker_descriptor(workers[i]) : -1;
        watched[i] = (struct pollfd){.fd = descriptor, .events = POLLIN};
    }
}

static bool provide_outputs(void *host, const RigConfig *rig_config, size_t output_count,
                            Error *error)
{
    return jack_host_provide(host, rig_config, output_count, error);
}

/* A layout with none of this node's outputs is taken, so that all nodes keep the same scene. */
static void take_build(Desk *desk)
{
    Session *session = desk->session;
    const bool had_outputs = session_port_count(session) > 0;
    Error error;
    if (!session_finish_build(session, provide_outputs, desk->host, &error)) {
        replies_report(&desk->replies, &desk->rig_orders.in_hand, &error);
    } else if (had_outputs && !session_check_outputs(session, &error)) {
        log_line("%s, so this daemon is silent", error.text);
    }
}

static void take_results(Desk *desk)
{
    Session *session = desk->session;
    Loader *loader = &session->loader;
    Error error;
    if (worker_is_done(session->worker)) {
        take_build(desk);
    }
    if (worker_is_done(loader->worker) && !loader_finish(loader, session->scene, &error)) {
        replies_report(&desk->replies, &desk->file_orders.in_hand, &error);
    }
    if (disk_take_fault(loader->disk, &error)) {
        replies_report(&desk->replies, &desk->file_orders.in_hand, &error);
    }
    session_catch_up(session);
}

/* False if something is left for later. */
static bool publish(Desk *desk)
{
    Session *session = desk->session;
    const bool was_building = worker_is_busy(session->worker);
    const bool was_initial = worker_is_busy(session->loader.worker);
    const bool is_all = session_publish(session);
    if (!was_building && worker_is_busy(session->worker)) {
        desk->rig_orders.in_hand = desk->rig_orders.newest;
    }
    if (!was_initial && worker_is_busy(session->loader.worker)) {
        desk->file_orders.in_hand = desk->file_orders.newest;
    }
    return is_all;
}

double desk_tend(Desk *desk, uint64_t earliest_frame)
{
    take_results(desk);
    double seconds = recorder_tend(&desk->recorder, &desk->replies);
    seconds = fmin(seconds, trajectory_recorder_tend(&desk->trajectory_recorder));
    seconds = fmin(seconds, score_recorder_tend(&desk->score_recorder));
    desk_note_orders(desk, NULL, "a recording");
    if (!publish(desk) || jack_host_is_patching(desk->host)) {
        seconds = fmin(seconds, retry_seconds);
    }
    score_player_tend(&desk->score_player, earliest_frame);
    seconds = fmin(seconds, saver_tend(&desk->saver));
    shelf_tend(&desk->shelf, saver_has_scenes(&desk->saver));
    seconds = fmin(seconds, rounds_tend(&desk->rounds));
    seconds = fmin(seconds, dumps_tend(&desk->dumps, &desk->gauges, desk->replies.network));
    seconds = fmin(seconds, clients_tend(&desk->clients));
    rejections_flush_log(&desk->replies.rejections);
    return seconds;
}

bool desk_is_loading(const Desk *desk)
{
    const ScoreRecorder *score = &desk->score_recorder;
    return session_is_loading(desk->session) || jack_host_is_patching(desk->host) ||
           saver_has_scenes(&desk->saver) || score_player_is_loading(&desk->score_player) ||
           trajectory_recorder_is_writing(&desk->trajectory_recorder) ||
           desk->recorder.count > recorder_running_count(&desk->recorder) ||
           (score->is_open && !score_recorder_is_on(score));
}

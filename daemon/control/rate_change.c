#include "daemon/control/rate_change.h"

#include "base/log.h"
#include "engine/control/rate_change.h"

/* Who had asked for each recording that was running. */
typedef struct {
    Requester buses[CAPTURE_BUS_COUNT];
    Requester score;
} Interrupted;

static Interrupted finish_recordings(Desk *desk)
{
    Interrupted interrupted = {0};
    for (CaptureBus bus = 0; bus < CAPTURE_BUS_COUNT; bus++) {
        const Recording *recording = recorder_running(&desk->recorder, bus);
        if (recording != NULL) {
            interrupted.buses[bus] = recording->requester;
        }
    }
    if (score_recorder_is_on(&desk->score_recorder)) {
        interrupted.score = desk->score_recorder.requester;
    }
    recorder_release(&desk->recorder);
    score_recorder_stop(&desk->score_recorder);
    score_recorder_settle(&desk->score_recorder);
    return interrupted;
}

/* `path` is the new file's, or NULL if there is an error instead. */
static void tell_of_sequel(Desk *desk, const Requester *requester, const char *file_path,
                           Error *error)
{
    if (file_path != NULL) {
        log_line("a recording goes on in %s", file_path);
    } else {
        error_append(error, "; the recording has stopped");
        replies_report(&desk->replies, requester, error);
    }
}

static void resume_bus(Desk *desk, CaptureBus bus, const Requester *requester)
{
    const Message message = {requester->address, {text_argument(recorder_bus_name(bus))}, 1};
    Error error;
    const bool is_on = recorder_start(&desk->recorder, &message, &requester->sender, &error);
    const char *file_path = is_on ? recorder_running(&desk->recorder, bus)->file_path : NULL;
    tell_of_sequel(desk, requester, file_path, &error);
}

static void resume_score(Desk *desk, const Requester *requester)
{
    ScoreRecorder *recorder = &desk->score_recorder;
    Error error;
    const bool is_on =
        score_recorder_start(recorder, "", desk->initial_scene, &requester->sender, &error);
    tell_of_sequel(desk, requester, is_on ? recorder->file_path : NULL, &error);
}

static void resume_recordings(Desk *desk, const Interrupted *interrupted)
{
    for (CaptureBus bus = 0; bus < CAPTURE_BUS_COUNT; bus++) {
        if (interrupted->buses[bus].has_sender) {
            resume_bus(desk, bus, &interrupted->buses[bus]);
        }
    }
    if (interrupted->score.has_sender) {
        resume_score(desk, &interrupted->score);
    }
}

static Session *prepare_new_session(Session *session, unsigned sample_rate, Error *error)
{
    Session *new_session = session_create_at_rate(session, sample_rate, error);
    if (new_session != NULL && !disk_start_thread(new_session->loader.disk, error)) {
        Scene *scene = new_session->scene;
        session_destroy(new_session);
        scene_destroy(scene);
        return NULL;
    }
    return new_session;
}

void rate_change(Desk *desk, unsigned sample_rate)
{
    Session *session = desk->session;
    Error error;
    Session *new_session = prepare_new_session(session, sample_rate, &error);
    if (new_session == NULL) {
        log_line(
            "cannot change to %u Hz, so times and filters stay those of %u Hz until a /reload: %s",
            sample_rate, session->format.sample_rate, error.text);
        return;
    }
    log_line("changed from %u to %u Hz", session->format.sample_rate, sample_rate);
    const Interrupted interrupted = finish_recordings(desk);
    session_replace(session, new_session);
    scene_destroy(desk->setup->scene);
    desk->setup->scene = session->scene;
    desk_note_orders(desk, NULL, "the change of rate");
    resume_recordings(desk, &interrupted);
}

#include "daemon/control/rate_change.h"

#include "base/log.h"
#include "engine/control/rate_change.h"

/* Holds the requester of each recording that was running. */
typedef struct {
    Requester buses[CAPTURE_BUS_COUNT];
    Requester score;
} InterruptedRecordings;

static InterruptedRecordings finish_recordings(ControlState *control)
{
    InterruptedRecordings interrupted = {0};
    for (CaptureBus bus = 0; bus < CAPTURE_BUS_COUNT; bus++) {
        const Recording *recording = recorder_running(&control->recorder, bus);
        if (recording != NULL) {
            interrupted.buses[bus] = recording->requester;
        }
    }
    if (score_recorder_is_on(&control->score_recorder)) {
        interrupted.score = control->score_recorder.requester;
    }
    recorder_release(&control->recorder);
    score_recorder_stop(&control->score_recorder);
    score_recorder_finish(&control->score_recorder);
    return interrupted;
}

/* `file_path` names the new file. If it is NULL, `error` is reported instead. */
static void report_resumed(ControlState *control, const Requester *requester, const char *file_path,
                           Error *error)
{
    if (file_path != NULL) {
        log_line("a recording goes on in %s", file_path);
    } else {
        error_append(error, "; the recording has stopped");
        replies_report(&control->replies, requester, error);
    }
}

static void resume_bus(ControlState *control, CaptureBus bus, const Requester *requester)
{
    const Message message = {requester->address, {text_argument(recorder_bus_name(bus))}, 1};
    Error error;
    const bool is_on = recorder_start(&control->recorder, &message, &requester->sender, &error);
    const char *file_path = is_on ? recorder_running(&control->recorder, bus)->file_path : NULL;
    report_resumed(control, requester, file_path, &error);
}

static void resume_score(ControlState *control, const Requester *requester)
{
    ScoreRecorder *recorder = &control->score_recorder;
    Error error;
    const bool is_on =
        score_recorder_start(recorder, "", control->initial_scene, &requester->sender, &error);
    report_resumed(control, requester, is_on ? recorder->file_path : NULL, &error);
}

static void resume_recordings(ControlState *control, const InterruptedRecordings *interrupted)
{
    for (CaptureBus bus = 0; bus < CAPTURE_BUS_COUNT; bus++) {
        if (interrupted->buses[bus].has_sender) {
            resume_bus(control, bus, &interrupted->buses[bus]);
        }
    }
    if (interrupted->score.has_sender) {
        resume_score(control, &interrupted->score);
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

void rate_change(ControlState *control, unsigned sample_rate)
{
    Session *session = control->session;
    Error error;
    Session *new_session = prepare_new_session(session, sample_rate, &error);
    if (new_session == NULL) {
        log_line(
            "cannot change to %u Hz, so times and filters stay those of %u Hz until a /reload: %s",
            sample_rate, session->format.sample_rate, error.text);
        return;
    }
    log_line("changed from %u to %u Hz", session->format.sample_rate, sample_rate);
    const InterruptedRecordings interrupted = finish_recordings(control);
    session_replace(session, new_session);
    scene_destroy(control->setup->scene);
    control->setup->scene = session->scene;
    control_state_record_requester(control, NULL, "the change of rate");
    resume_recordings(control, &interrupted);
}

#include "daemon/recording/score_recorder.h"

#include "base/file_path.h"
#include "base/text.h"
#include "daemon/recording/exclusive_file.h"

static const char heading[] =
    "# Recorded by recintod. Render it with the same show and scene options.\n";
static const double poll_seconds = 0.01;

bool score_recorder_init(ScoreRecorder *recorder, Error *error)
{
    recorder->file.worker = worker_create(error);
    return recorder->file.worker != NULL;
}

static bool open_file(ScoreRecorder *recorder, const Scene *initial_scene, Error *error)
{
    char folder[TEXT_SIZE];
    folder_of(recorder->file_path, folder);
    if (!transcript_open(&recorder->transcript, recorder->session, initial_scene, folder, error)) {
        return false;
    }
    const int descriptor = exclusive_file_create(recorder->file_path, error);
    if (descriptor < 0 ||
        !text_appender_open(&recorder->file, descriptor, MAX_SCORE_MEBIBYTES, error)) {
        transcript_close(&recorder->transcript);
        return false;
    }
    fputs(heading, recorder->file.stream);
    return true;
}

bool score_recorder_start(ScoreRecorder *recorder, const char *name, const Scene *initial_scene,
                          const Peer *sender, Error *error)
{
    char file_path[TEXT_SIZE];
    if (!exclusive_file_choose(recorder->folder, name, (ExclusiveFileKind){"control", SCORE_ENDING},
                               file_path, error)) {
        return false;
    }
    if (sender == NULL) {
        return true;
    }
    score_recorder_stop(recorder);
    score_recorder_finish(recorder);
    text_copy(recorder->file_path, sizeof recorder->file_path, file_path);
    recorder->requester = requester_of(sender, "/score/record");
    recorder->is_open = open_file(recorder, initial_scene, error);
    return recorder->is_open;
}

void score_recorder_stop(ScoreRecorder *recorder)
{
    transcript_stop(&recorder->transcript);
}

bool score_recorder_is_on(const ScoreRecorder *recorder)
{
    return transcript_is_on(&recorder->transcript);
}

static void close_file(ScoreRecorder *recorder, bool is_whole, Error *error)
{
    transcript_close(&recorder->transcript);
    text_appender_close(&recorder->file);
    recorder->is_open = false;
    if (!is_whole) {
        error_prefix(error, "%s", recorder->file_path);
        error_append(error, "; the recording has stopped");
        replies_report(recorder->replies, &recorder->requester, error);
    }
}

static void finish_file(ScoreRecorder *recorder)
{
    Error error;
    transcript_write(&recorder->transcript, recorder->file.stream, true);
    close_file(recorder, text_appender_finish(&recorder->file, &error), &error);
}

void score_recorder_finish(ScoreRecorder *recorder)
{
    if (recorder->is_open && !score_recorder_is_on(recorder)) {
        finish_file(recorder);
    }
}

double score_recorder_poll(ScoreRecorder *recorder)
{
    if (!recorder->is_open) {
        return HUGE_VAL;
    }
    transcript_write(&recorder->transcript, recorder->file.stream, false);
    const bool is_ending = !score_recorder_is_on(recorder) && recorder->transcript.count == 0;
    Error error;
    const bool is_good = recorder->transcript.is_out_of_memory
                             ? FAIL(&error, OUT_OF_MEMORY)
                             : text_appender_poll(&recorder->file, is_ending, &error);
    if (!is_good || (is_ending && text_appender_is_idle(&recorder->file))) {
        close_file(recorder, is_good, &error);
    }
    return poll_seconds;
}

void score_recorder_release(ScoreRecorder *recorder)
{
    if (recorder->is_open) {
        finish_file(recorder);
    }
    worker_destroy(recorder->file.worker);
}

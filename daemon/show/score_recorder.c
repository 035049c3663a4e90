#include "daemon/show/score_recorder.h"

#include "base/text.h"
#include "config/score_write.h"
#include "daemon/show/fresh_file.h"

static const double watching_seconds = 0.01;
/* Half a second of a flood, so that the file stays within what a score may be. */
static const size_t spare_bytes = (size_t)8 * MEBIBYTE;

static void see(void *context, Target target, const Value *value)
{
    ScoreRecorder *recorder = context;
    Session *session = recorder->session;
    WaitingLine line = {
        .serial = session_ask_receipt(session),
        .offset_frames =
            (double)session->scene->outbox.offset_ticks * (double)session->format.tick_frames,
    };
    WaitingLine *lines = memory_grow(recorder->lines, &recorder->line_capacity,
                                     recorder->line_count, sizeof(WaitingLine));
    recorder->lines = lines != NULL ? lines : recorder->lines;
    size_t size = 0;
    FILE *stream = lines != NULL ? open_memstream(&line.text, &size) : NULL;
    if (stream == NULL) {
        recorder->is_out_of_memory = true;
        return;
    }
    score_write_setting(stream, session->scene, target, value, recorder->own_folder);
    recorder->is_out_of_memory |= fclose(stream) != 0;
    lines[recorder->line_count++] = line;
}

bool score_recorder_init(ScoreRecorder *recorder, Error *error)
{
    recorder->witness = (Witness){see, recorder};
    recorder->file.worker = worker_create(error);
    return recorder->file.worker != NULL;
}

static bool place_file(const ScoreRecorder *recorder, const char *name, char *path, Error *error)
{
    char whole_name[TEXT_SIZE];
    text_copy(whole_name, sizeof whole_name, name);
    if (name[0] == '\0') {
        fresh_file_name("control", whole_name);
    }
    return text_end_with(whole_name, sizeof whole_name, SCORE_ENDING, error) &&
           fresh_file_place(recorder->folder, whole_name, path, error);
}

static bool open_file(ScoreRecorder *recorder, const Scene *opening, Error *error)
{
    Scene *now = session_snapshot(recorder->session, error);
    const int descriptor = now != NULL ? fresh_file_create(recorder->path, error) : -1;
    recorder->is_open = descriptor >= 0 && text_appender_open(&recorder->file, descriptor, error);
    if (recorder->is_open) {
        fputs("# Recorded by recintod. Render it with the same show and scene options.\n",
              recorder->file.stream);
        score_write_opening(recorder->file.stream, now, opening, recorder->own_folder);
    }
    free(now);
    return recorder->is_open;
}

bool score_recorder_start(ScoreRecorder *recorder, const char *name, const Scene *opening,
                          const Peer *sender, Error *error)
{
    if (recorder->is_open) {
        return FAIL(error, "a score is being recorded; end it with /score/stop");
    }
    if (!place_file(recorder, name, recorder->path, error)) {
        return false;
    }
    if (sender == NULL) {
        return true;
    }
    folder_of(recorder->path, recorder->own_folder);
    if (!open_file(recorder, opening, error)) {
        return false;
    }
    recorder->requester = requester_of(sender, "/score/record");
    recorder->is_out_of_memory = false;
    recorder->last_frame = 0;
    recorder->start_serial = session_ask_receipt(recorder->session);
    recorder->session->scene->witness = &recorder->witness;
    return true;
}

void score_recorder_stop(ScoreRecorder *recorder)
{
    recorder->session->scene->witness = NULL;
}

bool score_recorder_is_on(const ScoreRecorder *recorder)
{
    return recorder->session->scene->witness != NULL;
}

/* Times never go back, so that the lines are played in the order they were heard in. */
static void write_line(ScoreRecorder *recorder, WaitingLine *line, double tick_frame)
{
    recorder->last_frame = fmax(recorder->last_frame, tick_frame + line->offset_frames);
    if (recorder->file.stream != NULL && line->text != NULL && line->text[0] != '\0') {
        fprintf(recorder->file.stream, "%.6f %s",
                recorder->last_frame / recorder->session->format.sample_rate, line->text);
    }
    free(line->text);
}

static void take_receipt(ScoreRecorder *recorder, Receipt receipt)
{
    if (receipt.serial == recorder->start_serial) {
        recorder->start_serial = 0;
        recorder->start_frame = receipt.frame;
    }
    const uint64_t frame = recorder->start_serial == 0 ? receipt.frame - recorder->start_frame : 0;
    size_t kept = 0;
    for (size_t i = 0; i < recorder->line_count; i++) {
        if (recorder->lines[i].serial == receipt.serial) {
            write_line(recorder, &recorder->lines[i], (double)frame);
        } else {
            recorder->lines[kept++] = recorder->lines[i];
        }
    }
    recorder->line_count = kept;
}

static void take_receipts(ScoreRecorder *recorder)
{
    Receipt receipt;
    while (lanes_take_receipt(engine_lanes(recorder->session->engine), &receipt)) {
        take_receipt(recorder, receipt);
    }
}

/* Those that were never heard get the time of the last that was. */
static void write_waiting_lines(ScoreRecorder *recorder)
{
    for (size_t i = 0; i < recorder->line_count; i++) {
        write_line(recorder, &recorder->lines[i], 0);
    }
    recorder->line_count = 0;
}

static void close_file(ScoreRecorder *recorder, bool is_whole, Error *error)
{
    score_recorder_stop(recorder);
    text_appender_close(&recorder->file);
    write_waiting_lines(recorder);
    recorder->is_open = false;
    if (!is_whole) {
        error_prefix(error, "%s", recorder->path);
        error_append(error, "; the recording has stopped");
        replies_report(recorder->replies, &recorder->requester, error);
    }
}

static bool check_room(const ScoreRecorder *recorder, Error *error)
{
    if (recorder->is_out_of_memory) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    return recorder->file.handed_bytes + spare_bytes < (size_t)MAX_SCORE_MEBIBYTES * MEBIBYTE ||
           FAIL(error, "it is near the %d MiB that a score may have", MAX_SCORE_MEBIBYTES);
}

double score_recorder_tend(ScoreRecorder *recorder)
{
    take_receipts(recorder);
    if (!recorder->is_open) {
        return HUGE_VAL;
    }
    const bool is_ending = !score_recorder_is_on(recorder) && recorder->line_count == 0;
    Error error;
    const bool is_good =
        check_room(recorder, &error) && text_appender_tend(&recorder->file, is_ending, &error);
    if (!is_good || (is_ending && text_appender_is_idle(&recorder->file))) {
        close_file(recorder, is_good, &error);
    }
    return watching_seconds;
}

void score_recorder_release(ScoreRecorder *recorder)
{
    if (recorder->is_open) {
        Error error;
        take_receipts(recorder);
        write_waiting_lines(recorder);
        close_file(recorder, text_appender_finish(&recorder->file, &error), &error);
    }
    worker_destroy(recorder->file.worker);
    free(recorder->lines);
}

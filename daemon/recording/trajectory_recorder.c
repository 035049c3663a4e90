#include "daemon/recording/trajectory_recorder.h"

#include <stdio.h>
#include <unistd.h>

#include "base/text.h"
#include "config/formats/csv/trajectory_file.h"
#include "config/params/settings.h"
#include "daemon/recording/exclusive_file.h"

static const double keyframe_seconds = 0.01;

bool trajectory_recorder_init(TrajectoryRecorder *recorder, Error *error)
{
    recorder->worker = worker_create(error);
    return recorder->worker != NULL;
}

static bool is_at(const Keyframe *keyframe, Vector point)
{
    const double *coordinates = keyframe->coordinates;
    return vector_equals((Vector){coordinates[0], coordinates[1], coordinates[2]}, point);
}

/* The position is clamped, because a scaled trajectory can reach further than a trajectory file
 * allows. */
static Vector position_of(const Session *session, size_t source)
{
    const Telemetry *telemetry = engine_telemetry(session->engine);
    const Vector point = telemetry_vector(&telemetry->sources[source].own_position);
    return (Vector){clamp(point.x, -MAX_DISTANCE, MAX_DISTANCE),
                    clamp(point.y, -MAX_DISTANCE, MAX_DISTANCE),
                    clamp(point.z, -MAX_DISTANCE, MAX_DISTANCE)};
}

/* A pause takes only two keyframes, however long it is. */
static bool record_keyframe(const Session *session, TrajectoryRecording *recording, Error *error)
{
    const double seconds = session_seconds(session) - recording->start_seconds;
    const Vector point = position_of(session, recording->source);
    Keyframes *keyframes = recording->keyframes;
    if (keyframes != NULL) {
        Keyframe *last = &keyframes->items[keyframes->count - 1];
        const bool has_telemetry = engine_report(session->engine).frames > session->first_frame;
        if (!has_telemetry || seconds < last->seconds + keyframe_seconds) {
            return true;
        }
        if (keyframes->count > 1 && is_at(last, point) && is_at(last - 1, point)) {
            last->seconds = fmin(seconds, LATEST_KEYFRAME_SECONDS);
            return true;
        }
    }
    return keyframes_add(&recording->keyframes,
                         (Keyframe){keyframes != NULL ? seconds : 0, {point.x, point.y, point.z}},
                         error);
}

static bool choose_file(const TrajectoryRecorder *recorder, size_t source, const char *name,
                        char *file_path, Error *error)
{
    char kind[NUMBER_TEXT_SIZE];
    snprintf(kind, sizeof kind, "path-%zu", source + 1);
    return exclusive_file_choose(recorder->folder, name,
                                 (ExclusiveFileKind){kind, TRAJECTORY_ENDING}, file_path, error);
}

bool trajectory_recorder_start(TrajectoryRecorder *recorder, Target target, const char *name,
                               const Peer *sender, Error *error)
{
    if (recorder->count == MAX_TRAJECTORY_RECORDINGS) {
        return FAIL(error, "%d paths are being recorded; stop one first",
                    MAX_TRAJECTORY_RECORDINGS);
    }
    TrajectoryRecording recording = {.source = target.index,
                                     .start_seconds = session_seconds(recorder->session)};
    if (!choose_file(recorder, target.index, name, recording.file_path, error)) {
        return false;
    }
    if (sender == NULL) {
        return true;
    }
    if (!record_keyframe(recorder->session, &recording, error)) {
        return false;
    }
    recording.descriptor = exclusive_file_create(recording.file_path, error);
    if (recording.descriptor < 0) {
        free(recording.keyframes);
        return false;
    }
    char address[ADDRESS_SIZE];
    address_of(target, address);
    recording.requester = requester_of(sender, address);
    trajectory_recorder_stop(recorder, target.index);
    recorder->each[recorder->count++] = recording;
    return true;
}

void trajectory_recorder_stop(TrajectoryRecorder *recorder, size_t source)
{
    for (size_t i = 0; i < recorder->count; i++) {
        recorder->each[i].has_stopped |= recorder->each[i].source == source;
    }
}

/* Returns the index of the first stopped recording, or the number of recordings if none has
 * stopped. */
static size_t first_stopped(const TrajectoryRecorder *recorder)
{
    size_t index = 0;
    while (index < recorder->count && !recorder->each[index].has_stopped) {
        index++;
    }
    return index;
}

bool trajectory_recorder_is_writing(const TrajectoryRecorder *recorder)
{
    return worker_is_busy(recorder->worker) || first_stopped(recorder) < recorder->count;
}

static void write_file(void *data)
{
    TrajectoryRecording *recording = data;
    recording->has_failed =
        !trajectory_file_write(recording->keyframes, recording->descriptor, &recording->error);
    free(recording->keyframes);
    if (recording->has_failed) {
        error_prefix(&recording->error, "%s", recording->file_path);
        unlink(recording->file_path);
    }
}

static void start_writing(TrajectoryRecorder *recorder, size_t index)
{
    recorder->current = recorder->each[index];
    recorder->count--;
    memmove(&recorder->each[index], &recorder->each[index + 1],
            (recorder->count - index) * sizeof(TrajectoryRecording));
    worker_start(recorder->worker, write_file, &recorder->current);
}

static void finish_writing(TrajectoryRecorder *recorder)
{
    worker_finish(recorder->worker);
    TrajectoryRecording *recording = &recorder->current;
    const Target target = {parameter_named("/source/N/path/file"), recording->source};
    const Message message = {target.parameter->address, {text_argument(recording->file_path)}, 1};
    const MessageContext context = {.provenance = FROM_NETWORK, .folder = recorder->folder};
    if (recording->has_failed || !settings_apply_to(recorder->session->scene, target, &message,
                                                    &context, &recording->error)) {
        replies_report(recorder->replies, &recording->requester, &recording->error);
    }
}

double trajectory_recorder_poll(TrajectoryRecorder *recorder)
{
    for (TrajectoryRecording *each = recorder->each; each < recorder->each + recorder->count;
         each++) {
        Error error;
        if (!each->has_stopped && !record_keyframe(recorder->session, each, &error)) {
            each->has_stopped = true;
            error_append(&error, "; the recording has stopped there");
            replies_report(recorder->replies, &each->requester, &error);
        }
    }
    if (worker_is_done(recorder->worker)) {
        finish_writing(recorder);
    }
    if (!worker_is_busy(recorder->worker) && first_stopped(recorder) < recorder->count) {
        start_writing(recorder, first_stopped(recorder));
    }
    return recorder->count > 0 ? keyframe_seconds / 2 : HUGE_VAL;
}

void trajectory_recorder_release(TrajectoryRecorder *recorder)
{
    if (recorder->worker == NULL) {
        return;
    }
    if (worker_is_busy(recorder->worker)) {
        finish_writing(recorder);
    }
    while (recorder->count > 0) {
        start_writing(recorder, 0);
        finish_writing(recorder);
    }
    worker_destroy(recorder->worker);
}

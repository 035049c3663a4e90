#include "daemon/engine/offline.h"

static bool catch_up(Session *session, uint64_t frame, Error *error)
{
    while (session_next_score_frame(session) <= frame) {
        if (!score_play_next(session->score, session->scene, error)) {
            return false;
        }
    }
    session_publish(session);
    if (worker_is_busy(session->worker)) {
        if (!session_finish_build(session, NULL, NULL, error)) {
            return false;
        }
        session_publish(session);
    }
    return true;
}

/* Runs the engine on the buffers from `first_frame` on. */
static void process_part(Session *session, const Buffers *whole, size_t first_frame, size_t frames)
{
    const float *inputs[MAX_SOURCES];
    float *outputs[MAX_OUTPUTS];
    Buffers part = {.inputs = inputs, .outputs = outputs, .output_count = whole->output_count};
    for (size_t i = 0; i < session->format.source_count; i++) {
        inputs[i] = whole->inputs[i] != NULL ? whole->inputs[i] + first_frame : NULL;
    }
    for (size_t i = 0; i < whole->output_count; i++) {
        outputs[i] = whole->outputs[i] != NULL ? whole->outputs[i] + first_frame : NULL;
    }
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        part.phones[ear] = whole->phones[ear] != NULL ? whole->phones[ear] + first_frame : NULL;
    }
    engine_process(session->engine, &part, frames);
}

bool offline_process(Session *session, const Buffers *buffers, size_t frames, size_t period,
                     Error *error)
{
    for (size_t done = 0; done < frames;) {
        const uint64_t now = engine_report(session->engine).frames;
        if (!catch_up(session, now, error)) {
            return false;
        }
        const uint64_t until_next = session_next_score_frame(session) - now;
        size_t count = smaller(period - done % period, frames - done);
        count = count < until_next ? count : (size_t)until_next;
        process_part(session, buffers, done, count);
        done += count;
    }
    return true;
}

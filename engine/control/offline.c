#include "engine/control/offline.h"

static uint64_t next_score_tick(const Session *session)
{
    return session_nearest_tick(session, session_next_score_frame(session));
}

static bool play_score(Session *session, uint64_t frame, Error *error)
{
    if (next_score_tick(session) <= frame) {
        session_catch_up(session);
    }
    while (next_score_tick(session) <= frame) {
        session_schedule_at(session, session_next_score_frame(session));
        if (!score_play_next(session->score, session->scene, error)) {
            return false;
        }
    }
    session_schedule_at(session, AT_ONCE);
    return true;
}

bool offline_catch_up(Session *session, Error *error)
{
    Loader *loader = &session->loader;
    if (!play_score(session, engine_report(session->engine).frames, error)) {
        return false;
    }
    session_publish(session);
    if (worker_is_busy(session->worker)) {
        if (!session_finish_build(session, NULL, NULL, error)) {
            return false;
        }
        session_publish(session);
    }
    if (worker_is_busy(loader->worker) && !loader_finish(loader, session->scene, error)) {
        return false;
    }
    disk_work(loader->disk);
    return !disk_take_fault(loader->disk, error);
}

static float **offset_buffers(float **shifted, float *const *buffers, size_t count,
                              size_t first_frame)
{
    for (size_t i = 0; i < count; i++) {
        shifted[i] = buffers[i] != NULL ? buffers[i] + first_frame : NULL;
    }
    return shifted;
}

static const float *const *offset_inputs(float **shifted, const float *const *buffers, size_t count,
                                         size_t first_frame)
{
    return (const float *const *)offset_buffers(shifted, (float *const *)buffers, count,
                                                first_frame);
}

/* Runs the engine on `frames` frames of the buffers, starting at frame `first`. */
static void process_chunk(Session *session, const Buffers *whole, size_t first, size_t frames)
{
    float *inputs[MAX_SOURCES];
    float *outputs[MAX_OUTPUTS];
    float *ambisonic_inputs[MAX_HARMONICS];
    float *ambisonic_outputs[MAX_HARMONICS];
    Buffers chunk = *whole;
    chunk.inputs = offset_inputs(inputs, whole->inputs, session->format.source_count, first);
    chunk.outputs = offset_buffers(outputs, whole->outputs, whole->output_count, first);
    offset_buffers(chunk.phones, whole->phones, EAR_COUNT, first);
    chunk.ambisonic_inputs = offset_inputs(ambisonic_inputs, whole->ambisonic_inputs,
                                           whole->ambisonic_input_count, first);
    chunk.ambisonic_outputs = offset_buffers(ambisonic_outputs, whole->ambisonic_outputs,
                                             whole->ambisonic_output_count, first);
    engine_process(session->engine, &chunk, frames);
}

bool offline_process(Session *session, const Buffers *buffers, size_t frames, size_t period,
                     Error *error)
{
    for (size_t done = 0; done < frames;) {
        const uint64_t now = engine_report(session->engine).frames;
        if (!offline_catch_up(session, error)) {
            return false;
        }
        const uint64_t until_next = next_score_tick(session) - now;
        size_t count = smaller(period - done % period, frames - done);
        count = count < until_next ? count : (size_t)until_next;
        process_chunk(session, buffers, done, count);
        done += count;
    }
    return true;
}

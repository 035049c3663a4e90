#include "tools/cli/echoes/rhythm.h"

#include "engine/control/offline.h"

enum {
    SAMPLE_RATE = 48000
};

/* The arrivals at the ends of the last two ticks. */
typedef struct {
    Session *session;
    size_t source;
    Arrivals earlier, later;
    double ticks;
} Tracer;

static bool run_tick(Tracer *tracer, Error *error)
{
    static const float *const silence[MAX_SOURCES];
    Session *session = tracer->session;
    const size_t frames = session->format.tick_frames;
    if (!offline_process(session, &(Buffers){.inputs = silence}, frames, frames, error)) {
        return false;
    }
    tracer->earlier = tracer->later;
    tracer->later = telemetry_arrivals(engine_telemetry(session->engine), tracer->source);
    tracer->ticks++;
    return true;
}

static Arrivals between(const Arrivals *earlier, const Arrivals *later, double share)
{
    const Vector step = vector_subtract(later->position, earlier->position);
    Arrivals arrivals = {.position = vector_add(earlier->position, vector_scale(step, share))};
    for (size_t i = 0; i < ARRIVAL_COUNT; i++) {
        arrivals.metres[i] =
            fmax(0, earlier->metres[i] + share * (later->metres[i] - earlier->metres[i]));
        arrivals.seconds[i] =
            fmax(0, earlier->seconds[i] + share * (later->seconds[i] - earlier->seconds[i]));
    }
    return arrivals;
}

static double natural_seconds(const Session *session)
{
    double seconds = score_seconds(session->score);
    for (size_t object_index = 0; object_index < MAX_OBJECTS; object_index++) {
        const TrajectoryParams *trajectory =
            &scene_object_of(&session->scene->objects, object_index)->params.trajectory;
        const ObjectProgress progress =
            telemetry_progress(engine_telemetry(session->engine), object_index);
        if (progress.plays && trajectory->speed != 0) {
            const double passes = trajectory->mode == MODE_BOUNCE ? 2 : 1;
            seconds = fmax(seconds, passes * progress.pass_seconds / fabs(trajectory->speed));
        }
    }
    return seconds;
}

static bool make_room(Rhythm *rhythm, const Session *session, Error *error)
{
    const double seconds = rhythm->seconds > 0 ? rhythm->seconds : natural_seconds(session);
    const double count = floor(seconds / rhythm->step_seconds + NEGLIGIBLE) + 1;
    if (seconds > LONGEST_RHYTHM_SECONDS || count > MAX_STRIKES) {
        return FAIL(error,
                    "that is %g s and %.0f steps; expected up to %d s and %d steps (see --seconds "
                    "and --every)",
                    seconds, count, LONGEST_RHYTHM_SECONDS, MAX_STRIKES);
    }
    rhythm->count = (size_t)count;
    rhythm->strikes = ALLOCATE(Arrivals, rhythm->count);
    return rhythm->strikes != NULL || FAIL(error, OUT_OF_MEMORY);
}

static bool trace(Rhythm *rhythm, Tracer *tracer, Error *error)
{
    const double ticks_per_second = SAMPLE_RATE / (double)tracer->session->format.tick_frames;
    if (!run_tick(tracer, error) || !make_room(rhythm, tracer->session, error)) {
        return false;
    }
    for (size_t i = 0; i < rhythm->count; i++) {
        const double ticks = (double)i * rhythm->step_seconds * ticks_per_second;
        while (tracer->ticks < fmax(2, ticks)) {
            if (!run_tick(tracer, error)) {
                return false;
            }
        }
        rhythm->strikes[i] = between(&tracer->earlier, &tracer->later, ticks - tracer->ticks + 1);
    }
    return true;
}

bool rhythm_trace(Rhythm *rhythm, const Setup *setup, Error *error)
{
    Tracer tracer = {session_create(setup, SESSION_AT(SAMPLE_RATE), error),
                     .source = rhythm->source};
    const bool is_traced = tracer.session != NULL && trace(rhythm, &tracer, error);
    session_destroy(tracer.session);
    return is_traced;
}

/* A path can read it back. Adding zero turns -0 into 0. */
bool rhythm_write_csv(FILE *stream, const void *data, Error *error)
{
    (void)error;
    const Rhythm *rhythm = data;
    fputs("time,x,y,z,direct,left,right,front,back,floor,ceiling\n", stream);
    for (size_t i = 0; i < rhythm->count; i++) {
        const Arrivals *strike = &rhythm->strikes[i];
        const double place[] = {strike->position.x, strike->position.y, strike->position.z};
        fprintf(stream, "%.9g", (double)i * rhythm->step_seconds);
        for (size_t axis = 0; axis < 3; axis++) {
            fprintf(stream, ",%.3f", round(place[axis] * 1000) / 1000 + 0.0);
        }
        for (size_t arrival = 0; arrival < ARRIVAL_COUNT; arrival++) {
            fprintf(stream, ",%.6f", rhythm->stretch * strike->seconds[arrival]);
        }
        fputc('\n', stream);
    }
    return true;
}

#include "tools/cli/echoes/rhythm.h"

#include "engine/control/offline.h"

enum {
    SAMPLE_RATE = 48000
};

/* Runs the engine tick by tick, and keeps the arrivals at the ends of the last two ticks. */
typedef struct {
    Session *session;
    size_t source;
    Arrivals earlier, later;
    double ticks;
} Sampler;

static bool run_tick(Sampler *sampler, Error *error)
{
    static const float *const silence[MAX_SOURCES];
    Session *session = sampler->session;
    const size_t frames = session->format.tick_frames;
    if (!offline_process(session, &(Buffers){.inputs = silence}, frames, frames, error)) {
        return false;
    }
    sampler->earlier = sampler->later;
    sampler->later = telemetry_arrivals(engine_telemetry(session->engine), sampler->source);
    sampler->ticks++;
    return true;
}

static Arrivals interpolate(const Arrivals *earlier, const Arrivals *later, double fraction)
{
    const Vector step = vector_subtract(later->position, earlier->position);
    Arrivals arrivals = {.position = vector_add(earlier->position, vector_scale(step, fraction))};
    for (size_t i = 0; i < ARRIVAL_COUNT; i++) {
        arrivals.metres[i] =
            fmax(0, earlier->metres[i] + fraction * (later->metres[i] - earlier->metres[i]));
        arrivals.seconds[i] =
            fmax(0, earlier->seconds[i] + fraction * (later->seconds[i] - earlier->seconds[i]));
    }
    return arrivals;
}

static double default_seconds(const Session *session)
{
    double seconds = score_seconds(session->score);
    for (size_t object = 0; object < MAX_OBJECTS; object++) {
        const TrajectoryParams *trajectory =
            &scene_object_of(&session->scene->objects, object)->params.trajectory;
        const ObjectProgress progress =
            telemetry_progress(engine_telemetry(session->engine), object);
        if (progress.plays && trajectory->speed != 0) {
            const double passes = trajectory->mode == MODE_BOUNCE ? 2 : 1;
            seconds = fmax(seconds, passes * progress.pass_seconds / fabs(trajectory->speed));
        }
    }
    return seconds;
}

static bool allocate_steps(Rhythm *rhythm, const Session *session, Error *error)
{
    const double seconds = rhythm->seconds > 0 ? rhythm->seconds : default_seconds(session);
    const double count = floor(seconds / rhythm->step_seconds + NEGLIGIBLE) + 1;
    if (seconds > MAX_RHYTHM_SECONDS || count > MAX_RHYTHM_STEPS) {
        return FAIL(error,
                    "that is %g s and %.0f steps; expected up to %d s and %d steps (see --seconds "
                    "and --every)",
                    seconds, count, MAX_RHYTHM_SECONDS, MAX_RHYTHM_STEPS);
    }
    rhythm->count = (size_t)count;
    rhythm->steps = ALLOCATE(Arrivals, rhythm->count);
    return rhythm->steps != NULL || FAIL(error, OUT_OF_MEMORY);
}

static bool sample_steps(Rhythm *rhythm, Sampler *sampler, Error *error)
{
    const double ticks_per_second = SAMPLE_RATE / (double)sampler->session->format.tick_frames;
    if (!run_tick(sampler, error) || !allocate_steps(rhythm, sampler->session, error)) {
        return false;
    }
    for (size_t i = 0; i < rhythm->count; i++) {
        const double ticks = (double)i * rhythm->step_seconds * ticks_per_second;
        while (sampler->ticks < fmax(2, ticks)) {
            if (!run_tick(sampler, error)) {
                return false;
            }
        }
        rhythm->steps[i] =
            interpolate(&sampler->earlier, &sampler->later, ticks - sampler->ticks + 1);
    }
    return true;
}

bool rhythm_sample(Rhythm *rhythm, const ShowSetup *setup, Error *error)
{
    Sampler sampler = {session_create(setup, SESSION_AT(SAMPLE_RATE), error),
                       .source = rhythm->source};
    const bool is_sampled = sampler.session != NULL && sample_steps(rhythm, &sampler, error);
    session_destroy(sampler.session);
    return is_sampled;
}

/* The table can be read back as a trajectory file. Adding zero turns -0 into 0. */
bool rhythm_write_csv(FILE *stream, const void *data, Error *error)
{
    (void)error;
    const Rhythm *rhythm = data;
    fputs("time,x,y,z,direct,left,right,front,back,floor,ceiling\n", stream);
    for (size_t i = 0; i < rhythm->count; i++) {
        const Arrivals *step = &rhythm->steps[i];
        const double xyz[] = {step->position.x, step->position.y, step->position.z};
        fprintf(stream, "%.9g", (double)i * rhythm->step_seconds);
        for (size_t axis = 0; axis < 3; axis++) {
            fprintf(stream, ",%.3f", round(xyz[axis] * 1000) / 1000 + 0.0);
        }
        for (size_t arrival = 0; arrival < ARRIVAL_COUNT; arrival++) {
            fprintf(stream, ",%.6f", rhythm->stretch * step->seconds[arrival]);
        }
        fputc('\n', stream);
    }
    return true;
}

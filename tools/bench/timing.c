#include "tools/bench/timing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/bounds.h"
#include "base/numbers.h"
#include "base/os/clock.h"
#include "tools/bench/step.h"

enum {
    LATENCY_TRIALS = 300,
    SHAPE_TRIALS = 10,
    TIMETAG_TRIALS = 60,
    MAX_TRIALS = LATENCY_TRIALS,
    /* This many repeats are allowed for each trial that is wanted. */
    MAX_REPEATS = 2,
};

static const double allowed_frames = 64;
static const double allowance_ms = 1;
static const double lead_seconds = 0.03;

typedef struct {
    Probe *probe;
    OscClient client;
    bool is_turned;
    bool is_lowered;
    /* A gain step is half done this many frames after the start of its first tick. */
    double frames_to_half_way;
} Bench;

typedef struct {
    double values[MAX_TRIALS]; /* These are sorted, lowest first. */
    size_t count;
    size_t repeats;
} Results;

typedef bool Trial(Bench *bench, double *result, Error *error);

/* Alternates between two positions at which the first loudspeaker plays part of the source. */
static ShortPacket next_position(Bench *bench)
{
    bench->is_turned = !bench->is_turned;
    const double aed[] = {bench->is_turned ? 30 : 15, 0, 1};
    return short_message("/source/1/aed", aed, COUNT_OF(aed));
}

static ShortPacket next_gain(Bench *bench)
{
    bench->is_lowered = !bench->is_lowered;
    const double gain_db = bench->is_lowered ? -12 : 0;
    return short_message("/source/1/gain", &gain_db, 1);
}

static bool take_step(Bench *bench, ShortPacket packet, Step *step, Error *error)
{
    return step_send(step, bench->probe, &bench->client, &packet, error) &&
           step_measure(step, bench->probe, error);
}

static bool try_latency(Bench *bench, double *latency_ms, Error *error)
{
    Step step;
    if (!take_step(bench, next_position(bench), &step, error)) {
        return false;
    }
    *latency_ms = 1000 * (probe_at(bench->probe, step.first_changed)->seconds - step.sent_seconds);
    return true;
}

static bool try_shape(Bench *bench, double *frames_to_half_way, Error *error)
{
    Step step;
    if (!take_step(bench, next_gain(bench), &step, error)) {
        return false;
    }
    /* A gain curve still has its old level in the tick's first frame, so the first changed frame is
     * the tick's second. */
    *frames_to_half_way = step.half_way - (double)(step.first_changed - 1);
    return true;
}

static bool try_timetag(Bench *bench, double *frames_late, Error *error)
{
    const ShortPacket gain = next_gain(bench);
    const double ahead_seconds = lead_seconds * (1 + drand48() / 2);
    const double due_seconds = probe_clock_seconds() + ahead_seconds;
    const Timetag due = timetag_after(timetag_now(), ahead_seconds);
    const ShortPacket bundle = short_bundle(&gain, due);
    Step step;
    if (!step_send(&step, bench->probe, &bench->client, &bundle, error)) {
        return false;
    }
    clock_sleep(fmax(0, due_seconds - probe_clock_seconds()));
    if (!step_measure(&step, bench->probe, error)) {
        return false;
    }
    const double first_late = (probe_at(bench->probe, step.first_changed)->seconds - due_seconds) *
                              jack_get_sample_rate(probe_client(bench->probe));
    const double half_way_late = first_late + (step.half_way - (double)step.first_changed);
    *frames_late = half_way_late - bench->frames_to_half_way;
    return true;
}

/* An xrun breaks JACK's count of time, so a trial with an xrun is repeated. */
static bool run_trials(Bench *bench, Trial *trial, size_t count, Results *results, Error *error)
{
    *results = (Results){0};
    while (results->count < count) {
        const unsigned xruns = probe_xruns(bench->probe);
        if (!trial(bench, &results->values[results->count], error)) {
            return false;
        }
        if (probe_xruns(bench->probe) == xruns) {
            results->count++;
        } else if (++results->repeats > MAX_REPEATS * count) {
            return FAIL(error, "too many xruns; JACK needs real-time priority or a quiet machine");
        }
    }
    qsort(results->values, count, sizeof results->values[0], compare_numbers);
    return true;
}

static double percentile(const Results *results, double per_cent)
{
    return results->values[lround(per_cent / 100 * (double)(results->count - 1))];
}

static void print_count(const Results *results)
{
    printf(" (%zu trials, and %zu spoilt by xruns)\n", results->count, results->repeats);
    fflush(stdout);
}

static bool print_latency(Bench *bench, Error *error)
{
    jack_client_t *jack = probe_client(bench->probe);
    const jack_nframes_t period = jack_get_buffer_size(jack);
    const double period_ms = 1000.0 * period / jack_get_sample_rate(jack);
    printf("Period %u, where the target for the median latency is %.2f ms\n", period,
           period_ms + allowance_ms);
    Results results;
    if (!run_trials(bench, try_latency, LATENCY_TRIALS, &results, error)) {
        return false;
    }
    printf("  latency:  median %.2f ms, 99th percentile %.2f ms", percentile(&results, 50),
           percentile(&results, 99));
    print_count(&results);
    return true;
}

static bool print_timetag_error(Bench *bench, Error *error)
{
    Results results;
    if (!run_trials(bench, try_shape, SHAPE_TRIALS, &results, error)) {
        return false;
    }
    bench->frames_to_half_way = percentile(&results, 50);
    if (!run_trials(bench, try_timetag, TIMETAG_TRIALS, &results, error)) {
        return false;
    }
    const double earliest = percentile(&results, 0);
    const double latest = percentile(&results, 100);
    size_t good_count = 0;
    for (size_t i = 0; i < results.count; i++) {
        good_count += fabs(results.values[i]) <= allowed_frames ? 1 : 0;
    }
    printf("  timetags: median %+.1f frames, worst %+.1f, %zu within %g", percentile(&results, 50),
           -earliest > latest ? earliest : latest, good_count, allowed_frames);
    print_count(&results);
    return true;
}

bool timing_measure(const Endpoint *daemon, Error *error)
{
    Bench bench = {0};
    if (!osc_client_open(&bench.client, daemon, OVER_UDP, error)) {
        return false;
    }
    bench.probe = probe_start(SIGNAL_CONSTANT, error);
    const bool is_measured =
        bench.probe != NULL && print_latency(&bench, error) && print_timetag_error(&bench, error);
    probe_stop(bench.probe);
    osc_client_close(&bench.client);
    return is_measured;
}

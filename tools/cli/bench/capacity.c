#include "tools/cli/bench/capacity.h"

#include <stdio.h>

#include "base/file_path.h"
#include "base/numbers.h"
#include "base/os/clock.h"
#include "tools/cli/bench/bench_run.h"

/* The engine may use this fraction of a period. The rest is for JACK, for other clients and for
 * peaks in the load. */
static const double max_load = 0.5;
static const double max_retry_load = 3;
/* The load that counts is the one that this fraction of the callbacks stay within. If the period is
 * shorter than a tick, the callbacks that begin a tick are among the slower ones. */
static const double load_quantile = 0.9;
static const double settling_seconds = 0.1;
static const double probing_seconds = 0.25;
/* The precision of the search is this fraction of the source count. */
static const double tolerance = 0.08;

enum {
    FIRST_COUNT = 16,
    MAX_PROBES = 8,
    MIN_CALLBACKS = 11,
};

#define METHOD(name) .settings = {"/source/*/method " name}

static const BenchCase cases[] = {
    {"vbap", "octagon", METHOD("vbap")},
    {"dbap", "octagon", METHOD("dbap")},
    {"ambisonic", "octagon", METHOD("ambisonic")},
    {"wfs", "ring:64:1.5", METHOD("wfs")},
    {"chowning", "octagon", METHOD("chowning")},
    {"moore", "octagon", METHOD("moore")},
    {"itd", "octagon", METHOD("itd")},
    {"transaural", "quad", METHOD("transaural")},
    {"direct", "octagon", METHOD("direct")},
    {"binaural", "headphones", METHOD("auto")},
};

typedef struct {
    unsigned count;
    double load;
} Probe;

bool bench_capacity_has_case(const BenchOptions *options)
{
    bool has_case = false;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        has_case |= bench_wants_case(options, cases[i].name);
    }
    return has_case;
}

/* Measures the load of each callback. It sleeps between callbacks, as a JACK client does. The CPU
 * caches then go cold, which can double the time that a callback takes. */
static bool time_callbacks(BenchRun *run, double *loads, size_t count, Error *error)
{
    const double period_seconds = (double)run->period / BENCH_SAMPLE_RATE;
    for (size_t i = 0; i < count; i++) {
        if (!bench_run_control(run, error)) {
            return false;
        }
        const double start = clock_seconds(CLOCK_MONOTONIC);
        bench_run_process(run, true);
        const double seconds = clock_seconds(CLOCK_MONOTONIC) - start;
        loads[i] = seconds / period_seconds;
        if (seconds < period_seconds) {
            clock_sleep(period_seconds - seconds);
        }
    }
    return true;
}

static size_t callbacks_in(double seconds, size_t period)
{
    return (size_t)ceil(seconds * BENCH_SAMPLE_RATE / (double)period);
}

static bool measure(const BenchOptions *options, BenchCase bench_case, Probe *probe, Error *error)
{
    static BenchRun run;
    const size_t skipped = callbacks_in(settling_seconds, options->period);
    const size_t count = larger(MIN_CALLBACKS, callbacks_in(probing_seconds, options->period));
    double *loads = ALLOCATE(double, skipped + count);
    const bool is_measured = bench_run_open(&run, options, bench_case, probe->count, NULL, error) &&
                             (loads != NULL || FAIL(error, OUT_OF_MEMORY)) &&
                             time_callbacks(&run, loads, skipped + count, error) &&
                             bench_run_check_sound(&run, error);
    if (is_measured) {
        qsort(loads + skipped, count, sizeof *loads, compare_numbers);
        probe->load = loads[skipped + (size_t)(load_quantile * (double)(count - 1))];
    }
    bench_run_close(&run);
    free(loads);
    return is_measured;
}

/* Measures the load for one source count. A load between `max_load` and `max_retry_load` is
 * measured again, because another program may have been running. */
static bool try_count(const BenchOptions *options, BenchCase bench_case, Probe *probe, Error *error)
{
    if (!measure(options, bench_case, probe, error)) {
        return false;
    }
    Probe again = *probe;
    const bool should_retry = probe->load > max_load && probe->load < max_retry_load;
    if (should_retry && !measure(options, bench_case, &again, error)) {
        return false;
    }
    probe->load = fmin(probe->load, again.load);
    return true;
}

/* Returns the next source count to try. It is a little below the count that would give `max_load`
 * if the load were proportional to the count. */
static unsigned next_count(Probe last, unsigned best, unsigned too_many)
{
    const double guess = (1 - tolerance / 2) * last.count * max_load / last.load;
    return (unsigned)clamp(guess, best + 1, too_many - 1);
}

/* Finds the largest source count whose measured load is within `max_load`. The count may be 0. */
static bool search(const BenchOptions *options, BenchCase bench_case, Probe *best, Error *error)
{
    Probe probe = {FIRST_COUNT, 0};
    unsigned too_many = MAX_SOURCES + 1;
    *best = (Probe){0};
    for (size_t i = 0; i < MAX_PROBES || best->count == 0; i++) {
        if (!try_count(options, bench_case, &probe, error)) {
            return false;
        }
        if (probe.load <= max_load) {
            *best = probe;
        } else {
            too_many = probe.count;
        }
        if (too_many - best->count <= 1 + tolerance * best->count / 2 ||
            best->load > (1 - tolerance) * max_load) {
            break;
        }
        probe.count = next_count(probe, best->count, too_many);
    }
    return true;
}

static bool print_case(const BenchOptions *options, BenchCase bench_case, Error *error)
{
    if (options->layout != NULL && strcmp(bench_case.layout, "headphones") != 0) {
        bench_case.layout = options->layout;
    }
    printf("%-11s %-16.16s", bench_case.name, file_name_of(bench_case.layout));
    for (int has_room = 0; has_room <= 1; has_room++) {
        Probe best;
        bench_case.has_room = has_room;
        fflush(stdout);
        if (!search(options, bench_case, &best, error)) {
            putchar('\n');
            return false;
        }
        printf("  %4u%c (%2.0f %%)", best.count, best.count == MAX_SOURCES ? '+' : ' ',
               100 * best.load);
    }
    putchar('\n');
    return true;
}

bool bench_capacity(const BenchOptions *options, Error *error)
{
    const unsigned threads = options->workload.thread_count;
    printf("Moving sources that this machine holds at %d Hz, period %u, on %u thread%s\n\n"
           "%-28s  %12s  %12s\n",
           BENCH_SAMPLE_RATE, options->period, threads, threads > 1 ? "s" : "", "", "dry",
           "in a room");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (bench_wants_case(options, cases[i].name) && !print_case(options, cases[i], error)) {
            return false;
        }
    }
    printf(
        "\nNine callbacks in ten were done within the share of the period that is shown, which\n"
        "is at most %.0f %%. A daemon has up to %d sources. In the room, each has Doppler and six\n"
        "reflections, and there is a reverb.\n",
        100 * max_load, MAX_SOURCES);
    return true;
}

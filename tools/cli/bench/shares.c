#include "tools/cli/bench/shares.h"

#include <stdio.h>
#include <sys/resource.h>

#include "base/numbers.h"
#include "base/os/clock.h"
#include "dsp/kernels/dispatch.h"
#include "tools/cli/bench/bench_run.h"

enum {
    KIBIBYTES_PER_MEBIBYTE = 1024
};

#define AMBISONIC "/source/*/method ambisonic"

static const struct {
    unsigned source_divisor; /* The case divides the number of sources by this. */
    BenchCase bench_case;
} cases[] = {
    {1, {"binaural, moving", .layout = "headphones"}},
    {1, {"binaural, still", "headphones", .is_still = true}},
    {1, {"binaural, 128 taps", "headphones", .settings = {"/binaural/taps 128"}}},
    {1, {"vbap on octagon, moving", .layout = "octagon"}},
    {1, {"vbap on 7.1.4, moving", .layout = "7.1.4"}},
    {2, {"room on octagon", "octagon", .has_room = true}},
    {2, {"room on headphones", "headphones", .has_room = true}},
    {1, {"order 3 on octagon", "octagon", .settings = {AMBISONIC}}},
    {1, {"order 7 on headphones", "headphones", .settings = {AMBISONIC, "/ambisonic/order 7"}}},
    {4, {"wfs on a ring of 64", "ring:64:1.5", .settings = {"/source/*/method wfs"}}},
    {1, {"transaural on quad", "quad", .settings = {"/source/*/method transaural"}}},
};

bool bench_shares_have_case(const BenchOptions *options)
{
    bool has_case = false;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        has_case |= bench_wants_case(options, cases[i].bench_case.name);
    }
    return has_case;
}

/* Renders the next second of sound. `load` is set to the time that this took, divided by the
 * duration of the sound. The time is CPU time, or wall-clock time if there are several threads. */
static bool time_second(BenchRun *run, double *load, Error *error)
{
    const clockid_t clock =
        run->session->format.pool != NULL ? CLOCK_MONOTONIC : CLOCK_PROCESS_CPUTIME_ID;
    const double start = clock_seconds(clock);
    size_t frames = 0;
    for (; frames < BENCH_SAMPLE_RATE; frames += run->period) {
        if (!bench_run_control(run, error)) {
            return false;
        }
        bench_run_process(run, false);
    }
    *load = (clock_seconds(clock) - start) * BENCH_SAMPLE_RATE / (double)frames;
    return bench_run_check_sound(run, error);
}

static bool print_median_load(const BenchOptions *options, size_t number, const Kernels *kernels,
                              Error *error)
{
    static BenchRun run;
    const unsigned source_count = (options->source_count - 1) / cases[number].source_divisor + 1;
    double loads[MAX_BENCH_SECONDS];
    bool is_measured =
        bench_run_open(&run, options, cases[number].bench_case, source_count, kernels, error);
    for (size_t i = 0; i < options->seconds && is_measured; i++) {
        is_measured = time_second(&run, &loads[i], error);
    }
    if (is_measured) {
        qsort(loads, options->seconds, sizeof loads[0], compare_numbers);
        printf(" %7.2f %%", 100 * loads[options->seconds / 2]);
        fflush(stdout);
    }
    bench_run_close(&run);
    return is_measured;
}

/* Returns the kernels with this rank among all that the CPU supports, or NULL after the last. If
 * RECINTO_SIMD is set, only the kernels that it names are returned. */
static const Kernels *kernels_to_try(size_t rank)
{
    const char *named = getenv("RECINTO_SIMD");
    if (named == NULL || named[0] == '\0') {
        return kernels_supported(rank);
    }
    return rank == 0 ? kernels_for_design() : NULL;
}

bool bench_shares(const BenchOptions *options, Error *error)
{
    printf("Share of %s for %u sources at %d Hz, period %u; moves come at %d Hz\n\n%-24s",
           options->workload.thread_count > 1 ? "the time" : "one core", options->source_count,
           BENCH_SAMPLE_RATE, options->period, MOVES_PER_SECOND, "");
    for (size_t rank = 0; kernels_to_try(rank) != NULL; rank++) {
        printf(" %9s", kernels_to_try(rank)->name);
    }
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (!bench_wants_case(options, cases[i].bench_case.name)) {
            continue;
        }
        printf("\n%-24s", cases[i].bench_case.name);
        for (size_t rank = 0; kernels_to_try(rank) != NULL; rank++) {
            if (!print_median_load(options, i, kernels_to_try(rank), error)) {
                return false;
            }
        }
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("\n\nA room has half of the sources, with Doppler, air, six reflections each and fdn;\n"
           "wfs has a quarter. Orders are Ambisonic.\n");
    printf("Peak memory: %ld MiB\n", usage.ru_maxrss / KIBIBYTES_PER_MEBIBYTE);
    return true;
}

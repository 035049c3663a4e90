/* Preload this library into a JACK client to time each of its process callbacks. When the program
 * ends, the library writes one Lap for each callback to the file that STOPWATCH_FILE names.
 * STOPWATCH_LAPS sets how many laps it keeps, instead of DEFAULT_LAPS. */
#include <dlfcn.h>
#include <jack/jack.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "base/os/clock.h"

enum {
    DEFAULT_LAPS = 1 << 18,
    DECIMAL = 10,
};

typedef struct {
    float processor_seconds, clock_seconds;
    float page_faults;
    float switches; /* Counts the context switches, both voluntary and involuntary. */
} Lap;

static JackProcessCallback timed_callback;
static Lap *laps;
static size_t lap_count, max_laps;

static long count_faults(const struct rusage *usage)
{
    return usage->ru_minflt + usage->ru_majflt;
}

static long count_switches(const struct rusage *usage)
{
    return usage->ru_nvcsw + usage->ru_nivcsw;
}

static int run_timed(jack_nframes_t frames, void *argument)
{
    struct rusage before;
    struct rusage after;
    getrusage(RUSAGE_THREAD, &before);
    const double processor_start = clock_seconds(CLOCK_THREAD_CPUTIME_ID);
    const double clock_start = clock_seconds(CLOCK_MONOTONIC);
    const int result = timed_callback(frames, argument);
    const double by_clock = clock_seconds(CLOCK_MONOTONIC) - clock_start;
    const double by_processor = clock_seconds(CLOCK_THREAD_CPUTIME_ID) - processor_start;
    getrusage(RUSAGE_THREAD, &after);
    if (lap_count < max_laps) {
        laps[lap_count++] = (Lap){
            .processor_seconds = (float)by_processor,
            .clock_seconds = (float)by_clock,
            .page_faults = (float)(count_faults(&after) - count_faults(&before)),
            .switches = (float)(count_switches(&after) - count_switches(&before)),
        };
    }
    return result;
}

int jack_set_process_callback(jack_client_t *client, JackProcessCallback process_callback,
                              void *arg)
{
    __typeof__(&jack_set_process_callback) real = dlsym(RTLD_NEXT, __func__);
    timed_callback = process_callback;
    const char *laps_text = getenv("STOPWATCH_LAPS");
    max_laps = laps_text != NULL ? strtoul(laps_text, NULL, DECIMAL) : DEFAULT_LAPS;
    free(laps);
    laps = malloc(max_laps * sizeof *laps);
    if (laps == NULL) {
        abort();
    }
    /* This touches every page now, so that no callback has a page fault here. */
    explicit_bzero(laps, max_laps * sizeof *laps);
    return real(client, run_timed, arg);
}

__attribute__((destructor)) static void write_laps(void)
{
    const char *file_path = getenv("STOPWATCH_FILE");
    FILE *file = file_path != NULL && lap_count > 0 ? fopen(file_path, "wb") : NULL;
    if (file != NULL) {
        fwrite(laps, sizeof *laps, lap_count, file);
        fclose(file);
    }
}

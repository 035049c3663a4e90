#include "tools/bench/floods.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/bounds.h"
#include "base/os/clock.h"
#include "tools/bench/burst.h"

enum {
    BURST_COUNT = 5,
    TARGET_RATE = 100000,
};

/* This is longer than the smoothing and the crossfade of a jump. */
static const double settling_seconds = 0.1;

typedef struct {
    const char *name;
    bool is_bare;
    Transport transport;
    AddressStyle address_style;
    double messages_per_second;
} Flood;

static const Flood floods[] = {
    {"paced    bare liblo, UDP", true, OVER_UDP, ADDRESS_STYLE_NATIVE, TARGET_RATE},
    {"paced    /source/N/aed, UDP", false, OVER_UDP, ADDRESS_STYLE_NATIVE, TARGET_RATE},
    {"paced    /adm/obj/N/xyz, UDP", false, OVER_UDP, ADDRESS_STYLE_ADM, TARGET_RATE},
    {"paced    /source/N/aed, TCP", false, OVER_TCP, ADDRESS_STYLE_NATIVE, TARGET_RATE},
    {"unpaced  bare liblo, UDP", true, OVER_UDP, ADDRESS_STYLE_NATIVE, HUGE_VAL},
    {"unpaced  /source/N/aed, UDP", false, OVER_UDP, ADDRESS_STYLE_NATIVE, HUGE_VAL},
    {"unpaced  /source/N/aed, TCP", false, OVER_TCP, ADDRESS_STYLE_NATIVE, HUGE_VAL},
};

typedef struct {
    const Flood *flood;
    const ReceiverProcess *receiver;
    const Probe *probe;
    Burst *burst;

    /* These fields are sums over all bursts. */
    double seconds;
    double busy_seconds;
    double lost;
    size_t arrivals;
} Run;

/* Reads the CPU time of a process's main thread, which in recintod is the control thread. */
static bool read_busy_seconds(pid_t process, double *seconds, Error *error)
{
    char file_path[TEXT_SIZE];
    snprintf(file_path, sizeof file_path, "/proc/%d/schedstat", process);
    FILE *file = fopen(file_path, "r");
    if (file == NULL) {
        return FAIL(error, "cannot open %s", file_path);
    }
    char line[TEXT_SIZE];
    const bool is_read = fgets(line, sizeof line, file) != NULL;
    fclose(file);
    *seconds = is_read ? strtod(line, NULL) / NANOSECONDS_PER_SECOND : 0;
    return is_read || FAIL(error, "cannot read %s", file_path);
}

static bool time_burst(Run *run, const OscClient *client, Error *error)
{
    const pid_t process = run->receiver->process;
    StatusCounts before;
    StatusCounts after;
    double busy_before = 0;
    double busy_after = 0;
    if (!osc_client_sync(client, &before, error) ||
        !read_busy_seconds(process, &busy_before, error)) {
        return false;
    }
    const double start = clock_seconds(CLOCK_MONOTONIC);
    if (!burst_send(run->burst, client, run->flood->messages_per_second, error) ||
        !osc_client_sync(client, &after, error) ||
        !read_busy_seconds(process, &busy_after, error)) {
        return false;
    }
    run->seconds += clock_seconds(CLOCK_MONOTONIC) - start;
    run->busy_seconds += busy_after - busy_before;
    run->lost += after.lost - before.lost;
    return after.rejected == before.rejected || FAIL(error, "the messages were rejected");
}

/* Each burst has its own OSC client, so that no late answer to an earlier /status can reach it. */
static bool run_burst(Run *run, Error *error)
{
    OscClient client;
    burst_generate(run->burst, run->flood->address_style);
    if (!osc_client_open(&client, &run->receiver->endpoint, run->flood->transport, error)) {
        return false;
    }
    const bool is_done =
        time_burst(run, &client, error) && probe_wait(run->probe, settling_seconds, error);
    osc_client_close(&client);
    run->arrivals += burst_count_arrivals(run->burst, run->probe);
    return is_done;
}

static bool print_row(Run *run, Error *error)
{
    const unsigned earlier_xruns = probe_xruns(run->probe);
    for (size_t i = 0; i < BURST_COUNT; i++) {
        if (!run_burst(run, error)) {
            return FAIL_AT(error, "%s", run->flood->name);
        }
    }
    const double taken = BURST_COUNT * BURST_MESSAGES - run->lost;
    printf("%-29s %8.0f %8.0f %6.1f %% %6.2f %6u", run->flood->name, taken / run->seconds,
           run->lost, 100 * run->busy_seconds / run->seconds, 1e6 * run->busy_seconds / taken,
           probe_xruns(run->probe) - earlier_xruns);
    if (!run->flood->is_bare) {
        printf("  %zu of %d", run->arrivals, BURST_COUNT * SOURCE_COUNT);
    }
    printf("\n");
    fflush(stdout);
    return true;
}

static void print_heading(const Probe *probe)
{
    printf("Floods at period %u: %d bursts of %d positions over %d sources, paced at %d a second\n"
           "or sent flat out. CPU is the receiving thread's share of a core, and its time for a\n"
           "message.\n\n",
           jack_get_buffer_size(probe_client(probe)), BURST_COUNT, BURST_MESSAGES, SOURCE_COUNT,
           TARGET_RATE);
    printf("%-29s %8s %8s %8s %6s %6s  %s\n", "", "taken/s", "dropped", "CPU", "us", "xruns",
           "last position heard");
}

bool floods_measure(const ReceiverProcess *daemon, Error *error)
{
    static Burst burst;
    ReceiverProcess bare;
    if (!bare_receiver_start(&bare, error)) {
        return false;
    }
    Probe *probe = probe_start(SIGNAL_ROUND_ROBIN, error);
    bool is_good = probe != NULL;
    if (is_good) {
        print_heading(probe);
    }
    for (size_t i = 0; i < COUNT_OF(floods) && is_good; i++) {
        Run run = {
            .flood = &floods[i],
            .receiver = floods[i].is_bare ? &bare : daemon,
            .probe = probe,
            .burst = &burst,
        };
        is_good = print_row(&run, error);
    }
    probe_stop(probe);
    bare_receiver_stop(&bare);
    return is_good;
}

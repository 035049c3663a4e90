/* The whole engine with no JACK, playing noise from sources that are moved by messages. */
#pragma once

#include "engine/control/session.h"
#include "tools/cli/bench/options.h"

enum {
    MOVES_PER_SECOND = 100,
    MAX_CASE_SETTINGS = 3,
};

typedef struct {
    const char *name;
    const char *layout;
    const char *settings[MAX_CASE_SETTINGS];
    bool is_still;
    /* With Doppler, six reflections each and a reverb; and they also come and go. */
    bool has_room;
} BenchCase;

typedef struct {
    BenchCase bench_case;
    size_t period;
    Setup setup;
    Session *session;
    uint64_t next_move; /* a frame */
    float *samples;
    const float *inputs[MAX_SOURCES];
    float *outputs[MAX_OUTPUTS];
} BenchRun;

/* `kernels` may be NULL for the best. bench_run_close() is safe whatever the result. */
bool bench_run_open(BenchRun *run, const BenchOptions *options, BenchCase bench_case,
                    unsigned source_count, const Kernels *kernels, Error *error);
void bench_run_close(BenchRun *run);

/* For each period: the control thread's work, and then the audio thread's. */
bool bench_run_control(BenchRun *run, Error *error);
void bench_run_process(BenchRun *run, bool is_live);

/* Of the last period. */
bool bench_run_check_sound(const BenchRun *run, Error *error);

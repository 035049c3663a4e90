/* Runs the whole engine without JACK for a benchmark. The sources play noise and are moved by
 * messages. */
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
    /* This adds Doppler, six reflections for each source and a reverb. The sources then also move
     * nearer and further. */
    bool has_room;
} BenchCase;

typedef struct {
    BenchCase bench_case;
    size_t period;
    ShowSetup setup;
    Session *session;
    uint64_t next_move; /* The sources are next moved at this frame. */
    float *samples;
    const float *inputs[MAX_SOURCES];
    float *outputs[MAX_OUTPUTS];
} BenchRun;

/* Sets up the run. If `kernels` is NULL, the best kernels are used. Call bench_run_close() whatever
 * the result. */
bool bench_run_open(BenchRun *run, const BenchOptions *options, BenchCase bench_case,
                    unsigned source_count, const Kernels *kernels, Error *error);
void bench_run_close(BenchRun *run);

/* Call these two in turn for each period. The first does the control thread's work, and the second
 * does the audio thread's work. */
bool bench_run_control(BenchRun *run, Error *error);
void bench_run_process(BenchRun *run, bool is_live);

/* Fails if the outputs were silent in the last period. */
bool bench_run_check_sound(const BenchRun *run, Error *error);

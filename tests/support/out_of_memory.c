/* Tests running out of memory. It makes one change to a playing scene again and again: first with
 * its first allocation failing, then with its second, and so on. Each time, one of two things must
 * happen. Either the change is refused and the sound stays the same, or the failure is harmless and
 * the sound is that of the changed scene.
 *
 * Usage: out_of_memory CHANGE [OPENING SETTING]...
 *
 * The settings after CHANGE make the initial scene. The program prints how many times the change
 * was refused, and how many allocations the change makes. */
#include <stdio.h>

#include "base/log.h"
#include "engine/control/offline.h"
#include "hrtf/files/sofa_process.h"
#include "tests/support/allocation_failure.h"

enum {
    SAMPLE_RATE = 8000,
    SOURCE_COUNT = 2,
    CHANNEL_COUNT = 8,
    INITIAL_FRAMES = 64,
    FRAMES = 1600,
    NEVER = 1000000,
};

static const double tolerance = 1e-5;

typedef struct {
    const char *change;
    SceneOptions initial_scene;
    float input[FRAMES];
} Trial;

typedef struct {
    float channels[CHANNEL_COUNT + EAR_COUNT][FRAMES];
    bool has_failed_allocation;
    bool is_refused;
    Error error;
} Outcome;

static void require(bool condition, const Error *error)
{
    if (!condition) {
        log_line("%s", error->text);
        exit(EXIT_FAILURE);
    }
}

static void play(Session *session, const Trial *trial, Outcome *outcome, size_t frames)
{
    float *outputs[CHANNEL_COUNT];
    for (size_t i = 0; i < CHANNEL_COUNT; i++) {
        outputs[i] = outcome->channels[i];
    }
    const float *const inputs[SOURCE_COUNT] = {trial->input, trial->input};
    const Buffers buffers = {
        inputs, outputs, CHANNEL_COUNT,
        .phones = {outcome->channels[CHANNEL_COUNT], outcome->channels[CHANNEL_COUNT + 1]}};
    Error error;
    require(offline_process(session, &buffers, frames, INITIAL_FRAMES, &error), &error);
}

/* `change` may be NULL. */
static void try_change(const Trial *trial, const char *change, long successes, Outcome *outcome)
{
    ShowSetup setup;
    Error error;
    require(setup_load(&setup, &trial->initial_scene, 0, &error), &error);
    Session *session = session_create(&setup, SESSION_AT(SAMPLE_RATE), &error);
    require(session != NULL, &error);
    play(session, trial, outcome, INITIAL_FRAMES);

    allocation_failure_begin(successes);
    outcome->is_refused = change != NULL && !(setup_apply(setup.scene, change, &outcome->error) &&
                                              offline_catch_up(session, &outcome->error));
    outcome->has_failed_allocation = allocation_failure_end();

    play(session, trial, outcome, FRAMES);
    session_destroy(session);
    setup_release(&setup);
}

static bool sounds_equal(const Outcome *one, const Outcome *other)
{
    for (size_t channel = 0; channel < COUNT_OF(one->channels); channel++) {
        for (size_t i = 0; i < FRAMES; i++) {
            const float difference = one->channels[channel][i] - other->channels[channel][i];
            if (isnan(difference) || fabs((double)difference) > tolerance) {
                return false;
            }
        }
    }
    return true;
}

static void fail_each_allocation(const Trial *trial)
{
    static Outcome without;
    static Outcome with;
    static Outcome outcome;
    try_change(trial, NULL, NEVER, &without);
    try_change(trial, trial->change, NEVER, &with);
    require(!with.is_refused, &with.error);
    require(!sounds_equal(&without, &with), &(Error){"the change cannot be heard"});

    long successes = 0;
    long refusals = 0;
    for (;; successes++) {
        try_change(trial, trial->change, successes, &outcome);
        if (!outcome.has_failed_allocation) {
            break;
        }
        Error error;
        error_set(&error, "wrong sound after allocation %ld failed: %s", successes + 1,
                  outcome.is_refused ? outcome.error.text : "that was not reported");
        require(sounds_equal(&outcome, outcome.is_refused ? &without : &with), &error);
        refusals += outcome.is_refused ? 1 : 0;
    }
    printf("%ld %ld\n", refusals, successes);
}

int main(int count, char **arguments)
{
    sofa_process_run_if_child(count, arguments);
    require(count > 1, &(Error){"usage: out_of_memory CHANGE [OPENING SETTING]..."});
    static Trial trial;
    trial.change = arguments[1];
    trial.initial_scene = (SceneOptions){.source_count = SOURCE_COUNT,
                                         .settings = arguments + 2,
                                         .setting_count = (size_t)count - 2};
    for (size_t i = 0; i < FRAMES; i++) {
        trial.input[i] = (float)(sin((double)(i * i) / FRAMES) / 8);
    }
    fail_each_allocation(&trial);
    return EXIT_SUCCESS;
}

#include "tools/cli/bench/loading.h"

#include <stdio.h>

#include "base/os/clock.h"
#include "engine/control/session.h"
#include "osc/message.h"

static const int ring_counts[] = {32, 30, 26, 20, 13, 6, 1};
static const int ring_step_deg = 15;

enum {
    SPEAKER_COUNT = 128,
    OTHER_SETTINGS = 3,
};

/* Prints the time that it takes to get from the settings to a rig that can play. */
static bool time_loading(const char *what, SceneOptions options, unsigned sample_rate, Error *error)
{
    const double start = clock_seconds(CLOCK_MONOTONIC);
    ShowSetup setup;
    Session *session = setup_load(&setup, &options, 0, error)
                           ? session_create(&setup, SESSION_AT(sample_rate), error)
                           : NULL;
    const bool is_loaded = session != NULL;
    if (is_loaded) {
        printf("Loading %s: %.2f s\n", what, clock_seconds(CLOCK_MONOTONIC) - start);
    }
    session_destroy(session);
    setup_release(&setup);
    return is_loaded;
}

static bool time_dome(unsigned sample_rate, Error *error)
{
    static char lines[OTHER_SETTINGS + SPEAKER_COUNT][ADDRESS_SIZE] = {
        "/source/*/method ambisonic", "/ambisonic/order 7", "/ambisonic/decoder allrad"};
    char *settings[COUNT_OF(lines)];
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        settings[i] = lines[i];
    }
    int number = 0;
    for (int ring = 0; ring < (int)COUNT_OF(ring_counts); ring++) {
        for (int i = 0; i < ring_counts[ring]; i++, number++) {
            snprintf(lines[OTHER_SETTINGS + number], ADDRESS_SIZE, "/speaker/%d/aed %g %d 5",
                     number + 1, 360.0 * i / ring_counts[ring], ring * ring_step_deg);
        }
    }
    const SceneOptions options = {.settings = settings, .setting_count = COUNT_OF(settings)};
    return time_loading("a dome of 128 with a seventh-order AllRAD decoder", options, sample_rate,
                        error);
}

bool bench_loading(unsigned sample_rate, Error *error)
{
    static char method[] = "/source/*/method transaural";
    char *settings[] = {method};
    const SceneOptions transaural = {.layout = "octagon", .settings = settings, .setting_count = 1};
    return time_dome(sample_rate, error) &&
           time_loading("the default head, on headphones", (SceneOptions){.layout = "headphones"},
                        sample_rate, error) &&
           time_loading("it with four cancellers, on octagon", transaural, sample_rate, error);
}

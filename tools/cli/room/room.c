/* `recinto room`: predicts and measures the acoustics of a scene's room, with no need to listen. */
#include "config/params/parameters.h"
#include "tools/cli/commands.h"
#include "tools/cli/room/chart.h"

enum {
    OPTION_SVG = FIRST_OWN_OPTION,
    OPTION_SOURCE,
};

typedef struct {
    SceneOptions scene;
    const char *svg;
    unsigned source;
} RoomOptions;

static bool handle_option(int option, char *argument, void *context, Error *error)
{
    RoomOptions *options = context;
    switch (option) {
    case OPTION_SVG:
        options->svg = argument;
        return true;
    case OPTION_SOURCE:
        return option_to_integer("--source", argument, 1, MAX_SOURCES, &options->source, error);
    default:
        return scene_options_handle(option, argument, &options->scene, error);
    }
}

static const struct option long_options[] = {
    SCENE_OPTIONS,
    {"svg", required_argument, NULL, OPTION_SVG},
    {"source", required_argument, NULL, OPTION_SOURCE},
    HELP_OPTION,
    END_OF_OPTIONS,
};

static const CommandLine command_line = {
    .name = "recinto room",
    .help = "Usage: recinto room [SHOW.yaml] [OPTION]...\n"
            "Prints the room's reverberation times, lowest modes and early arrivals.\n"
            "  --source N              whose arrivals and decay (1)\n"
            "  --svg FILE              draw the echogram, and the decay as measured on the engine\n"
            "\n" SCENE_OPTIONS_HELP,
    .long_options = long_options,
    .handler = handle_option,
};

/* Turns off playback, inserts and automation, because the room is described for a dry source that
 * stays at its own position. */
static bool make_scene_static(const ShowSetup *setup, Error *error)
{
    static const char *const settings[] = {
        "/source/*/play 0",
        "/source/*/input 0",
        "/source/*/fx/chain none",
        "/source/*/path/active 0",
        "/source/*/arm/xyz 0 0 0",
        "/group/*/active 0",
        "/source/*/follow/register/active 0",
        "/source/*/follow/*/to none",
    };
    bool is_static = setup_play_initial_lines(setup, error);
    for (size_t i = 0; i < COUNT_OF(settings) && is_static; i++) {
        is_static = setup_apply(setup->scene, settings[i], error);
    }
    setup_stop_endless_sound(setup);
    return is_static;
}

static bool describe(const RoomOptions *options, const ShowSetup *setup, Decay *decay, Error *error)
{
    const Scene *scene = setup->scene;
    if (!setup_check_source(setup, options->source, error)) {
        return false;
    }
    if (!make_scene_static(setup, error)) {
        return false;
    }
    const size_t type = (size_t)scene->rig_config.reverb.type;
    RoomAnalysis analysis;
    room_analysis_run(&analysis, scene, options->source - 1);
    const ShowSetup static_setup = {.scene = setup->scene};
    if (!decay_measure(decay, &static_setup, analysis.source, error)) {
        return false;
    }
    if (type == REVERB_OFF) {
        decay->t60_seconds = (Bands){{(double)NAN, (double)NAN, (double)NAN}};
    }
    report_print(&analysis, decay,
                 type != REVERB_OFF ? parameter_named("/reverb/type")->choices[type] : NULL);
    return options->svg == NULL || chart_write(options->svg, &analysis, decay, error);
}

int command_room(int count, char **arguments)
{
    RoomOptions options = {.source = 1};
    int status = EXIT_SUCCESS;
    if (command_line_read(&command_line, count, arguments, &options, &status)) {
        static Decay decay;
        ShowSetup setup;
        Error error;
        const bool is_done = setup_load(&setup, &options.scene, 0, &error) &&
                             describe(&options, &setup, &decay, &error);
        status = exit_status(is_done, &error);
        setup_release(&setup);
    }
    free((void *)options.scene.settings);
    return status;
}

/* `recinto check`: validates a show, its files and a score, and prints the initial scene. */
#include "config/formats/show.h"
#include "config/show/setup.h"
#include "dsp/kernels/dispatch.h"
#include "engine/control/builder.h"
#include "tools/cli/commands.h"

enum {
    TRIAL_SAMPLE_RATE = 48000
};

static const struct option long_options[] = {SCENE_OPTIONS, HELP_OPTION, END_OF_OPTIONS};

static const CommandLine command_line = {
    .name = "recinto check",
    .help = "Usage: recinto check [SHOW.yaml] [OPTION]...\n"
            "Checks a show, its files and a score, and prints the opening scene as a show file.\n"
            "\n" SCENE_OPTIONS_HELP,
    .long_options = long_options,
    .handler = scene_options_handle,
};

/* Builds the components once, because some faults, such as a damaged SOFA file, show only then. */
static bool try_to_build(const Scene *scene, Error *error)
{
    static BuildRequest request = {.wants_rig = true, .wants_reverb = true};
    static Components components;
    request.rig_config = scene->rig_config;
    request.format = format_for_inspection(TRIAL_SAMPLE_RATE);
    request.reverb_type = (ReverbType)scene->rig_config.reverb.type;
    request.wants_response_read = scene->rig_config.reverb.file.name[0] != '\0';
    HrtfCache hrtf_cache = {0};
    const bool is_built = build_components(&request, &hrtf_cache, &components, error);
    hrtf_cache_release(&hrtf_cache);
    components_release(&components);
    return is_built;
}

int command_check(int count, char **arguments)
{
    SceneOptions options = {0};
    int status = EXIT_SUCCESS;
    if (command_line_read(&command_line, count, arguments, &options, &status)) {
        ShowSetup setup;
        Error error;
        const bool is_good = setup_load(&setup, &options, 0, &error) &&
                             try_to_build(setup.scene, &error) &&
                             show_write(setup.scene, stdout, &error);
        status = exit_status(is_good, &error);
        setup_release(&setup);
    }
    free((void *)options.settings);
    return status;
}

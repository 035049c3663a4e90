/* `recinto layout`: shows how Recinto reads a venue's loudspeaker layout, with no need to
 * listen. */
#include "config/formats/layout/layouts.h"
#include "config/formats/show.h"
#include "config/params/defaults.h"
#include "config/params/settings.h"
#include "config/show/rig_files.h"
#include "config/show/setup.h"
#include "tools/cli/commands.h"
#include "tools/cli/layout/listing.h"
#include "tools/cli/layout/picture.h"
#include "tools/cli/layout/warnings.h"

enum {
    OPTION_JSON = FIRST_OWN_OPTION,
    OPTION_YAML,
    OPTION_SVG,
};

typedef struct {
    SceneOptions scene;
    int listing; /* This is OPTION_JSON, OPTION_YAML, or 0 for a table. */
    const char *svg;
} LayoutOptions;

static bool handle_option(int option, char *argument, void *context, Error *error)
{
    LayoutOptions *options = context;
    switch (option) {
    case OPTION_JSON:
    case OPTION_YAML:
        if (options->listing != 0 && options->listing != option) {
            return FAIL(error, "expected --json or --yaml, not both");
        }
        options->listing = option;
        return true;
    case OPTION_SVG:
        options->svg = argument;
        return true;
    case OPTION_SET:
        return scene_options_handle(option, argument, &options->scene, error);
    default:
        if (options->scene.layout != NULL) {
            return FAIL(error, "expected one layout, not also '%s'", argument);
        }
        options->scene.layout = argument;
        return true;
    }
}

static const struct option long_options[] = {
    {"json", no_argument, NULL, OPTION_JSON},
    {"yaml", no_argument, NULL, OPTION_YAML},
    {"svg", required_argument, NULL, OPTION_SVG},
    {"set", required_argument, NULL, OPTION_SET},
    HELP_OPTION,
    END_OF_OPTIONS,
};

static const CommandLine command_line = {
    .name = "recinto layout",
    .help =
        "Usage: recinto layout NAME|FILE [OPTION]...\n"
        "Lists the loudspeakers of a layout, and warns of holes and of coincident ones.\n"
        "  --json, --yaml          print it as JSON, or as a layout file of Recinto's own\n"
        "  --svg FILE              draw it, with maps of level, direction error and width\n"
        "  --set 'ADDRESS ARG...'  change it first, or its decoder; repeatable\n"
        "\nA file may be YAML, CSV, IEM JSON, SpatGRIS, SSR, AmbDec, TASCAR or Pd. The names are\n"
        "  " LAYOUT_NAMES "\n",
    .long_options = long_options,
    .handler = handle_option,
};

static bool load(Scene *scene, const SceneOptions *options, Error *error)
{
    const MessageContext context = {.provenance = FROM_COMMAND_LINE, .folder = "."};
    const Message message = {"/layout", {text_argument(options->layout)}, 1};
    bool is_loaded = settings_apply(scene, &message, &context, error);
    for (size_t i = 0; i < options->setting_count && is_loaded; i++) {
        is_loaded = setup_apply(scene, options->settings[i], error);
    }
    return is_loaded;
}

static bool print(const LayoutOptions *options, const Scene *scene, const Layout *layout,
                  Error *error)
{
    switch (options->listing) {
    case OPTION_JSON:
        return listing_print_json(scene, error);
    case OPTION_YAML:
        return show_write_layout(scene, stdout, error);
    default:
        listing_print_table(scene, layout);
        return true;
    }
}

static bool describe(const LayoutOptions *options, Scene *scene, Error *error)
{
    Layout layout;
    if (!load(scene, &options->scene, error) ||
        !venue_to_layout(&scene->rig_config.venue, &layout, error)) {
        return false;
    }
    RigFiles files;
    const bool is_done = rig_files_read(&files, &scene->rig_config, 0, error) &&
                         print(options, scene, &layout, error) &&
                         (options->svg == NULL || picture_write(options->svg, scene, &layout,
                                                                &files.hoa_bus.decoder, error));
    rig_files_release(&files);
    if (is_done && !scene->rig_config.venue.is_headphones) {
        fflush(stdout);
        warnings_log(&layout);
    }
    return is_done;
}

int command_layout(int count, char **arguments)
{
    LayoutOptions options = {0};
    int status = EXIT_SUCCESS;
    const bool should_run = command_line_read(&command_line, count, arguments, &options, &status);
    if (should_run && options.scene.layout == NULL) {
        status = command_line_usage_error(&command_line, "expected a layout's name or file");
    } else if (should_run) {
        Error error;
        Scene *scene = scene_create(&error);
        status = exit_status(scene != NULL && describe(&options, scene, &error), &error);
        scene_destroy(scene);
    }
    free((void *)options.scene.settings);
    return status;
}

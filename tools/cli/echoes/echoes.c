/* `recinto echoes`: writes the rhythm of a moving source's first-order reflections as CSV or MIDI,
 * as material for composing. */
#include "base/file_path.h"
#include "base/text.h"
#include "tools/cli/commands.h"
#include "tools/cli/echoes/rhythm.h"
#include "tools/cli/output_file.h"

enum {
    OPTION_SOURCE = FIRST_OWN_OPTION,
    OPTION_SECONDS,
    OPTION_EVERY,
    OPTION_STRETCH,
    OPTION_CSV,
    OPTION_MIDI,
};

typedef struct {
    SceneOptions scene;
    unsigned source;
    Rhythm rhythm;
    const char *csv, *midi;
} EchoOptions;

static bool parse_number(const char *name, const char *argument, Extent range, double *number,
                         Error *error)
{
    return (text_to_number(argument, number) && *number >= range.from && *number <= range.to) ||
           FAIL(error, "%s is '%.60s'; expected %g to %g", name, argument, range.from, range.to);
}

static bool handle_option(int option, char *argument, void *context, Error *error)
{
    EchoOptions *options = context;
    Rhythm *rhythm = &options->rhythm;
    const Extent times = {0.001, MAX_RHYTHM_SECONDS};
    switch (option) {
    case OPTION_SOURCE:
        return option_to_integer("--source", argument, 1, MAX_SOURCES, &options->source, error);
    case OPTION_SECONDS:
        return parse_number("--seconds", argument, times, &rhythm->seconds, error);
    case OPTION_EVERY:
        return parse_number("--every", argument, times, &rhythm->step_seconds, error);
    case OPTION_STRETCH:
        return parse_number("--stretch", argument, (Extent){0.01, 100}, &rhythm->stretch, error);
    case OPTION_CSV:
        options->csv = argument;
        return true;
    case OPTION_MIDI:
        options->midi = argument;
        return true;
    default:
        return scene_options_handle(option, argument, &options->scene, error);
    }
}

static const struct option long_options[] = {
    SCENE_OPTIONS,
    {"source", required_argument, NULL, OPTION_SOURCE},
    {"seconds", required_argument, NULL, OPTION_SECONDS},
    {"every", required_argument, NULL, OPTION_EVERY},
    {"stretch", required_argument, NULL, OPTION_STRETCH},
    {"csv", required_argument, NULL, OPTION_CSV},
    {"midi", required_argument, NULL, OPTION_MIDI},
    HELP_OPTION,
    END_OF_OPTIONS,
};

static const CommandLine command_line = {
    .name = "recinto echoes",
    .help =
        "Usage: recinto echoes [SHOW.yaml] [OPTION]...\n"
        "Follows a source as the scene moves it, and tells when its six first reflections arrive.\n"
        "  --source N              which source (1)\n"
        "  --seconds S             for how long (the score, or a pass of the longest path)\n"
        "  --every S               the time from one step to the next (1)\n"
        "  --stretch FACTOR        makes the echoes' times that much longer (1)\n"
        "  --csv FILE              write a table; with neither file, it is printed\n"
        "  --midi FILE             write a note for each arrival\n"
        "\n" SCENE_OPTIONS_HELP,
    .long_options = long_options,
    .handler = handle_option,
};

static const OutputKind table_file = {"table", ".csv", "time,x,y,z,direct,", rhythm_write_csv};
static const OutputKind midi_file = {"MIDI file", ".mid", "MThd", rhythm_write_midi};

static bool check_is_not_input(const EchoOptions *options, const Scene *scene,
                               const char *file_path, Error *error)
{
    bool is_input =
        (options->scene.show != NULL && files_are_same(file_path, options->scene.show)) ||
        (options->scene.score != NULL && files_are_same(file_path, options->scene.score)) ||
        files_are_same(file_path, scene->rig_config.venue.name);
    for (size_t i = 0; i < MAX_OBJECTS; i++) {
        const char *file = scene_object_of(&scene->objects, i)->file;
        is_input = is_input || (file[0] != '\0' && files_are_same(file_path, file));
    }
    return !is_input || FAIL(error, "%s: the output would replace this input", file_path);
}

static bool write_if_named(const EchoOptions *options, const Scene *scene, const char *file_path,
                           const OutputKind *kind, Error *error)
{
    return file_path == NULL || (check_is_not_input(options, scene, file_path, error) &&
                                 output_file_save(file_path, kind, &options->rhythm, error));
}

static bool run(EchoOptions *options, const ShowSetup *setup, Error *error)
{
    const Scene *scene = setup->scene;
    if (!setup_check_source(setup, options->source, error)) {
        return false;
    }
    options->rhythm.source = options->source - 1;
    if (!rhythm_sample(&options->rhythm, setup, error)) {
        return false;
    }
    if (options->csv == NULL && options->midi == NULL) {
        return rhythm_write_csv(stdout, &options->rhythm, error);
    }
    return write_if_named(options, scene, options->csv, &table_file, error) &&
           write_if_named(options, scene, options->midi, &midi_file, error);
}

int command_echoes(int count, char **arguments)
{
    EchoOptions options = {.source = 1, .rhythm = {.step_seconds = 1, .stretch = 1}};
    int status = EXIT_SUCCESS;
    if (command_line_read(&command_line, count, arguments, &options, &status)) {
        ShowSetup setup;
        Error error;
        status = exit_status(
            setup_load(&setup, &options.scene, 0, &error) && run(&options, &setup, &error), &error);
        setup_release(&setup);
    }
    free(options.rhythm.steps);
    free((void *)options.scene.settings);
    return status;
}

#include "config/show/setup.h"

#include <stdlib.h>
#include <string.h>

#include "config/dialects/dispatch.h"
#include "config/params/defaults.h"
#include "config/params/parameter_iterator.h"
#include "config/params/settings.h"
#include "config/show/cues.h"
#include "config/show/playback.h"
#include "osc/words.h"

static MessageContext option_context(const char *option, const char *argument)
{
    return (MessageContext){FROM_COMMAND_LINE, ".",
                            .origin = {.option = option, .argument = argument}};
}

static bool apply_layout(Scene *scene, const char *layout, Error *error)
{
    const MessageContext context = option_context("--layout", layout);
    const Message message = {"/layout", {text_argument(layout)}, 1};
    return dialects_apply(scene, &message, &context, error) || fail_from(&context.origin, error);
}

bool setup_apply(Scene *scene, const char *setting, Error *error)
{
    const MessageContext context = option_context("--set", setting);
    char *line = strdup(setting);
    if (line == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    Message message;
    const bool is_set =
        words_to_message(line, &message, error) && dialects_apply(scene, &message, &context, error);
    free(line);
    return is_set || fail_from(&context.origin, error);
}

/* While the daemon runs, a source that goes direct to a missing output is only silent. In a show or
 * on the command line, it is an error that stops the program. */
static bool check_direct_outputs(const Scene *scene, const Layout *layout, Error *error)
{
    const char *const *methods = parameter_named("/source/N/method")->choices;
    for (size_t i = 0; i < scene->source_count && !scene->rig_config.venue.is_headphones; i++) {
        const Source *source = &scene->sources[i];
        if (strcmp(methods[(size_t)source->method], "direct") == 0 &&
            source->direct_output > (double)layout->output_count) {
            error_set(error,
                      "source %zu goes direct to output %g; expected 1 to %zu on this layout",
                      i + 1, source->direct_output, layout->output_count);
            return fail_from(&source->direct_output_origin, error);
        }
    }
    return true;
}

/* Checks that the sources which parameters refer to still exist. The number of sources may have
 * been lowered after those parameters were set. */
static bool check_named_sources(const Scene *scene, Error *error)
{
    for (Target target = {0};
         scene->prepared_count > scene->source_count && parameter_iterator_next(scene, &target);) {
        if (!parameter_has(target.parameter, NAMES_SOURCES)) {
            continue;
        }
        Value value;
        settings_get(scene, target, &value);
        if (!settings_check_named_sources(scene, target.parameter, &value, error)) {
            char address[ADDRESS_SIZE];
            address_of(target, address);
            return FAIL_AT(error, "%s", address);
        }
    }
    return true;
}

/* A convolution reverb without a file is an error only at the start. While the daemon runs, a later
 * message may still name the file. */
static bool check_reverb(const ReverbConfig *reverb, Error *error)
{
    if (reverb->type == REVERB_CONVOLUTION && reverb->file.name[0] == '\0') {
        error_set(error, "the convolution reverb needs an impulse response; expected /reverb/file");
        return fail_from(&reverb->type_origin, error);
    }
    return true;
}

static bool load_show(Scene *scene, const SceneOptions *options, Error *error)
{
    ShowFile file;
    if (!show_file_open(&file, options->show, error)) {
        return false;
    }
    if (!show_apply(scene, &file, options->source_count, error)) {
        show_file_close(&file);
        return false;
    }
    return cue_list_take(&scene->cues, &file, error);
}

static bool fill_scene(Scene *scene, const SceneOptions *options, Error *error)
{
    if (options->show != NULL && !load_show(scene, options, error)) {
        return false;
    }
    if (options->layout != NULL && !apply_layout(scene, options->layout, error)) {
        return false;
    }
    if (options->source_count != 0) {
        scene_set_source_count(scene, options->source_count);
    }
    for (size_t i = 0; i < options->setting_count; i++) {
        if (!setup_apply(scene, options->settings[i], error)) {
            return false;
        }
    }
    Layout layout;
    return venue_to_layout(&scene->rig_config.venue, &layout, error) &&
           check_direct_outputs(scene, &layout, error) && check_named_sources(scene, error) &&
           check_reverb(&scene->rig_config.reverb, error) && playback_check_files(scene, 0, error);
}

bool setup_load(ShowSetup *setup, const SceneOptions *options, size_t min_source_count,
                Error *error)
{
    *setup = (ShowSetup){.scene = scene_create(error)};
    if (setup->scene == NULL) {
        return false;
    }
    if (setup->scene->source_count < min_source_count) {
        scene_set_source_count(setup->scene, min_source_count);
    }
    if (!fill_scene(setup->scene, options, error)) {
        return false;
    }
    DryRun cues = {0};
    if (setup->scene->cues != NULL && !cue_list_dry_run(setup->scene, &cues, error)) {
        return false;
    }
    setup->capacity = cues.capacity;
    if (options->score == NULL) {
        return true;
    }
    setup->score = score_read(options->score, error);
    if (setup->score == NULL ||
        !score_dry_run(setup->score, setup->scene, &setup->capacity, error)) {
        return false;
    }
    setup->capacity = score_dry_run_result(setup->score)->capacity;
    return true;
}

bool setup_check_source(const ShowSetup *setup, unsigned number, Error *error)
{
    const size_t count = setup->scene->source_count;
    return number <= count ||
           FAIL(error, "there is no source %u; expected 1 to %zu", number, count);
}

bool setup_has_files(const ShowSetup *setup)
{
    return setup->scene->last_stream_id > 0 ||
           (setup->score != NULL && score_dry_run_result(setup->score)->has_files);
}

void setup_release(ShowSetup *setup)
{
    score_destroy(setup->score);
    if (setup->scene != NULL) {
        cue_list_destroy(setup->scene->cues);
    }
    scene_destroy(setup->scene);
    *setup = (ShowSetup){0};
}

bool setup_play_initial_lines(const ShowSetup *setup, Error *error)
{
    while (score_next_seconds(setup->score) == 0) {
        if (!score_play_next(setup->score, setup->scene, error)) {
            return false;
        }
    }
    return true;
}

void setup_stop_endless_sound(const ShowSetup *setup)
{
    Scene *scene = setup->scene;
    Error ignored;
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        if (scene->rig_config.venue.speakers[i].trims[TRIM_TEST] != 0) {
            setup_apply(scene, "/speaker/*/test 0", &ignored);
        }
    }
    for (size_t i = 0; i < scene->source_count; i++) {
        if (scene->sources[i].playback.loop != 0) {
            setup_apply(scene, "/source/*/loop 0", &ignored);
        }
    }
}

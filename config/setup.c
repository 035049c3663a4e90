#include "config/setup.h"

#include <stdlib.h>
#include <string.h>

#include "config/settings.h"
#include "config/show.h"
#include "osc/words.h"

static Context option_context(const char *option, const char *argument)
{
    return (Context){FROM_COMMAND_LINE, ".", {.option = option, .argument = argument}};
}

static bool apply_layout(Scene *scene, const char *layout, Error *error)
{
    const Context context = option_context("--layout", layout);
    const Message message = {"/layout", {text_argument(layout)}, 1};
    return settings_apply(scene, &message, &context, error) || fail_from(&context.origin, error);
}

bool setup_apply(Scene *scene, const char *setting, Error *error)
{
    const Context context = option_context("--set", setting);
    char *line = strdup(setting);
    if (line == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    Message message;
    const bool is_set =
        words_to_message(line, &message, error) && settings_apply(scene, &message, &context, error);
    free(line);
    return is_set || fail_from(&context.origin, error);
}

/* Live, such a source is merely silent; written down, it is a mistake worth stopping for. */
static bool check_direct_outputs(const Scene *scene, const Layout *layout, Error *error)
{
    const char *const *methods = parameter_named("/source/N/method")->choices;
    for (size_t i = 0; i < scene->source_count && !scene->plan.venue.is_headphones; i++) {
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

/* Live, the file may be on its way. */
static bool check_reverb(const ReverbPlan *reverb, Error *error)
{
    if (reverb->type == REVERB_CONVOLUTION && reverb->file.name[0] == '\0') {
        error_set(error, "the convolution reverb needs an impulse response; expected /reverb/file");
        return fail_from(&reverb->type_origin, error);
    }
    return true;
}

static bool fill_scene(Scene *scene, const SceneOptions *options, Error *error)
{
    if (options->show != NULL && !show_load(scene, options->show, options->source_count, error)) {
        return false;
    }
    if (options->layout != NULL && !apply_layout(scene, options->layout, error)) {
        return false;
    }
    if (options->source_count != 0) {
        scene->source_count = options->source_count;
    }
    for (size_t i = 0; i < options->setting_count; i++) {
        if (!setup_apply(scene, options->settings[i], error)) {
            return false;
        }
    }
    Layout layout;
    return venue_to_layout(&scene->plan.venue, &layout, error) &&
           check_direct_outputs(scene, &layout, error) && check_reverb(&scene->plan.reverb, error);
}

bool setup_load(Setup *setup, const SceneOptions *options, size_t least_source_count, Error *error)
{
    *setup = (Setup){.scene = scene_create(error)};
    if (setup->scene == NULL) {
        return false;
    }
    if (setup->scene->source_count < least_source_count) {
        setup->scene->source_count = least_source_count;
    }
    if (!fill_scene(setup->scene, options, error)) {
        return false;
    }
    if (options->score != NULL) {
        setup->score = score_load(options->score, setup->scene, error);
        return setup->score != NULL;
    }
    return true;
}

void setup_release(Setup *setup)
{
    score_destroy(setup->score);
    free(setup->scene);
    *setup = (Setup){0};
}

bool setup_play_opening(const Setup *setup, Error *error)
{
    while (score_next_seconds(setup->score) == 0) {
        if (!score_play_next(setup->score, setup->scene, error)) {
            return false;
        }
    }
    return true;
}

void setup_end_test_noise(const Setup *setup)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        if (setup->scene->plan.venue.speakers[i].trims[TRIM_TEST] != 0) {
            Error never;
            setup_apply(setup->scene, "/speaker/*/test 0", &never);
        }
    }
}

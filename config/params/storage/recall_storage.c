/* Implements the commands that recall a scene or run a cue. Each is tried on a copy of the scene
 * first. */
#include <strings.h>

#include "base/text.h"
#include "config/params/storage/storages.h"
#include "config/show/cues.h"
#include "config/show/recall.h"

static bool check_recall(Setting *setting, Error *error)
{
    if (!recall_find_file(setting->value.text, setting->context, error)) {
        return false;
    }
    setting->recalled = recall_load(setting->scene, setting->value.text, error);
    return setting->recalled != NULL;
}

static void recall(Scene *scene, const Setting *setting)
{
    MessageContext context = *setting->context;
    context.glide_seconds = setting->value.glide_seconds;
    scene_recall(scene, setting->recalled, RECALL_SCENE, &context);
}

const Storage as_recall = {.check = check_recall, .set = recall};

/* Runs the cue on a copy of the scene, and stores the cue's number in the setting's value. */
static bool try_cue(Setting *setting, double number, Error *error)
{
    const CueList *list = setting->scene->cues;
    if (list == NULL || list->count == 0) {
        return FAIL(error, "the show has no cues");
    }
    if (!(number >= 1 && number <= (double)list->count && number == floor(number))) {
        return FAIL(error, "there is no cue %g; expected 1 to %zu", number, list->count);
    }
    setting->value.numbers[0] = number;
    Scene *trial = scene_copy(setting->scene, error);
    const bool is_good = trial != NULL && cue_run(trial, (size_t)number, error);
    free(trial);
    return is_good;
}

static void run_cue(Scene *scene, const Setting *setting)
{
    /* This fails only if a file has been removed since the cue was tried. */
    Error ignored;
    cue_run(scene, (size_t)setting->value.numbers[0], &ignored);
}

static bool check_next_cue(Setting *setting, Error *error)
{
    return setting->value.is_release || try_cue(setting, setting->scene->current_cue + 1, error);
}

const Storage as_next_cue = {.check = check_next_cue, .set = run_cue};

static bool check_previous_cue(Setting *setting, Error *error)
{
    return setting->value.is_release || try_cue(setting, setting->scene->current_cue - 1, error);
}

const Storage as_previous_cue = {.check = check_previous_cue, .set = run_cue};

/* Names are matched before numbers, so that cues can be named after a console's cue numbers, such
 * as 10 and 10.5. */
static bool check_named_cue(Setting *setting, Error *error)
{
    const CueList *list = setting->scene->cues;
    const char *name = setting->value.text;
    if (name[0] == '\0') {
        return check_next_cue(setting, error);
    }
    for (size_t i = 0; list != NULL && i < list->count; i++) {
        if (strcasecmp(list->cues[i].name, name) == 0) {
            return try_cue(setting, (double)(i + 1), error);
        }
    }
    double number = 0;
    if (!text_to_number(name, &number)) {
        return FAIL(error, "there is no cue named '%.60s'", name);
    }
    setting->value.is_release = number == 0;
    return setting->value.is_release || try_cue(setting, number, error);
}

const Storage as_named_cue = {.check = check_named_cue, .set = run_cue};

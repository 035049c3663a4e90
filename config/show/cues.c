#include "config/show/cues.h"

#include "base/text.h"
#include "config/params/value.h"
#include "config/show/recall.h"

static const char *const cue_keys[] = {"name", "recall", "time", NULL};

/* Leaves `*text` as it is if the cue has no such key. */
static bool read_text(ShowFile *file, const Cue *cue, const char *key, const char **text,
                      Error *error)
{
    const yaml_node_t *node = show_file_find(file, cue->node, key);
    if (node == NULL) {
        return true;
    }
    if (node->type != YAML_SCALAR_NODE) {
        error_set(error, "expected one plain value as a cue's %s", key);
        return show_file_fail_at(file, node, error);
    }
    *text = (const char *)node->data.scalar.value;
    return true;
}

static bool read_cue(ShowFile *file, Cue *cue, Error *error)
{
    if (cue->node->type != YAML_MAPPING_NODE) {
        error_set(error, "expected a cue with keys, as in '- {name: Opening, time: 5}'");
        return show_file_fail_at(file, cue->node, error);
    }
    const char *time = "0";
    cue->name = "";
    if (!read_text(file, cue, "name", &cue->name, error) ||
        !read_text(file, cue, "recall", &cue->recalled, error) ||
        !read_text(file, cue, "time", &time, error)) {
        return false;
    }
    if (!text_to_number(time, &cue->seconds) ||
        !(cue->seconds >= 0 && cue->seconds <= LONGEST_GLIDE_SECONDS)) {
        error_set(error, "the cue's time is '%.60s'; expected 0 to %d seconds", time,
                  LONGEST_GLIDE_SECONDS);
        return show_file_fail_at(file, show_file_find(file, cue->node, "time"), error);
    }
    return true;
}

static CueList *make_list(ShowFile *file, const yaml_node_t *node, Error *error)
{
    const bool is_list = node->type == YAML_SEQUENCE_NODE;
    const size_t count =
        is_list ? (size_t)(node->data.sequence.items.top - node->data.sequence.items.start) : 0;
    if (!is_list || count > MAX_CUES) {
        error_set(error, "expected a list of up to %d cues, each after a dash", MAX_CUES);
        show_file_fail_at(file, node, error);
        return NULL;
    }
    if (!show_file_check_keys(file, node, error)) {
        return NULL;
    }
    CueList *list = memory_allocate(1, sizeof(CueList) + count * sizeof(Cue));
    if (list == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    list->file = *file;
    list->list = node;
    list->count = count;
    return list;
}

bool cue_list_take(CueList **list, ShowFile *file, Error *error)
{
    const yaml_node_t *node = show_file_find(file, show_file_root(file), CUES_KEY);
    *list = node != NULL ? make_list(file, node, error) : NULL;
    if (*list == NULL) {
        show_file_close(file);
        return node == NULL;
    }
    ShowFile *kept = &(*list)->file;
    for (size_t i = 0; i < (*list)->count; i++) {
        Cue *cue = &(*list)->cues[i];
        cue->node = show_file_node(kept, node->data.sequence.items.start[i]);
        if (!read_cue(kept, cue, error)) {
            return false;
        }
    }
    return true;
}

void cue_list_destroy(CueList *list)
{
    if (list != NULL) {
        show_file_close(&list->file);
        free(list);
    }
}

static bool recall(Scene *scene, const Cue *cue, Error *error)
{
    const ShowFile *file = &scene->cues->file;
    const Origin origin = {.file = file->file_path, .line = cue->node->start_mark.line + 1};
    const MessageContext context = {FROM_CUE, file->folder, origin, cue->seconds};
    char file_path[TEXT_SIZE];
    text_copy(file_path, sizeof file_path, cue->recalled);
    Scene *wanted =
        recall_find_file(file_path, &context, error) ? recall_load(scene, file_path, error) : NULL;
    if (wanted == NULL) {
        return fail_from(&origin, error);
    }
    scene_recall(scene, wanted, RECALL_CUE, &context);
    free(wanted);
    return true;
}

bool cue_run(Scene *scene, size_t number, Error *error)
{
    CueList *list = scene->cues;
    const Cue *cue = &list->cues[number - 1];
    ShowReadOptions options = {FROM_CUE, cue_keys, .is_overlay = true,
                               .glide_seconds = cue->seconds};
    scene->current_cue = (double)number;
    scene->revision++;
    return (cue->recalled == NULL || recall(scene, cue, error)) &&
           show_apply_mapping(scene, &list->file, cue->node, &options, error);
}

bool cue_list_dry_run(const Scene *scene, DryRun *dry_run, Error *error)
{
    DryRunScene *copy = dry_run_scene_create(scene);
    if (copy == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    bool is_good = dry_run_check_step(dry_run, copy, error);
    for (size_t number = 1; number <= scene->cues->count && is_good; number++) {
        is_good = cue_run(&copy->scene, number, error) && dry_run_check_step(dry_run, copy, error);
    }
    dry_run_scene_destroy(copy);
    return is_good;
}

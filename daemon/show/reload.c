#include "daemon/show/reload.h"

#include "base/log.h"
#include "config/params/defaults.h"
#include "config/params/settings.h"
#include "config/show/recall.h"

static bool check_source_count(const Scene *scene, const Scene *loaded, Error *error)
{
    return loaded->source_count <= scene->source_count ||
           FAIL(error,
                "the show now has %zu sources, and recintod was started with %zu; restart it",
                loaded->source_count, scene->source_count);
}

/* A recall keeps a source's port if the show names none, because the port may have been set by
 * hand. This function clears a port that came from the show and has since been removed from it. */
static void disconnect_removed_ports(Scene *scene, const Scene *old, const Scene *loaded)
{
    for (size_t i = 0; i < scene->source_count; i++) {
        const char *port = old->sources[i].port;
        if (port[0] != '\0' && loaded->sources[i].port[0] == '\0' &&
            strcmp(port, scene->sources[i].port) == 0) {
            const Target target = {parameter_named("/source/N/port"), i};
            const Message disconnect = {target.parameter->address, {text_argument("")}, 1};
            Error ignored;
            settings_apply_to(scene, target, &disconnect,
                              &(MessageContext){.provenance = FROM_SHOW}, &ignored);
        }
    }
}

bool reload_show(Scene *scene, const SceneOptions *options, Scene **initial_scene,
                 CueList **old_cues, Error *error)
{
    SceneOptions without_score = *options;
    without_score.score = NULL;
    ShowSetup loaded;
    if (!setup_load(&loaded, &without_score, 0, error) ||
        !check_source_count(scene, loaded.scene, error)) {
        setup_release(&loaded);
        return false;
    }
    scene_set_source_count(loaded.scene, scene->source_count);
    scene_recall(scene, loaded.scene, RECALL_RELOAD,
                 &(MessageContext){.origin.file = options->show});
    disconnect_removed_ports(scene, *initial_scene, loaded.scene);
    *old_cues = scene->cues;
    scene->cues = loaded.scene->cues;
    scene_destroy(*initial_scene);
    *initial_scene = loaded.scene;
    log_line("reloaded the show");
    return true;
}

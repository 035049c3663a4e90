#include "daemon/show/reload.h"

#include "base/log.h"
#include "config/params/defaults.h"
#include "config/params/settings.h"
#include "config/show/recall.h"

static bool check_source_count(const Scene *scene, const Scene *fresh, Error *error)
{
    return fresh->source_count <= scene->source_count ||
           FAIL(error,
                "the show now has %zu sources, and recintod was started with %zu; restart it",
                fresh->source_count, scene->source_count);
}

/* A morph leaves a port alone where the show has none, since it may have been set by hand. This is
 * for one that came from the show, and has been taken out of it. */
static void unplug_dropped_ports(Scene *scene, const Scene *old, const Scene *fresh)
{
    for (size_t i = 0; i < scene->source_count; i++) {
        const char *port = old->sources[i].port;
        if (port[0] != '\0' && fresh->sources[i].port[0] == '\0' &&
            strcmp(port, scene->sources[i].port) == 0) {
            const Target target = {parameter_named("/source/N/port"), i};
            const Message unplug = {target.parameter->address, {text_argument("")}, 1};
            Error never;
            settings_apply_to(scene, target, &unplug, &(Context){.provenance = FROM_SHOW}, &never);
        }
    }
}

bool reload_show(Scene *scene, const SceneOptions *options, Scene **initial_scene,
                 CueList **old_cues, Error *error)
{
    SceneOptions without_score = *options;
    without_score.score = NULL;
    Setup fresh;
    if (!setup_load(&fresh, &without_score, 0, error) ||
        !check_source_count(scene, fresh.scene, error)) {
        setup_release(&fresh);
        return false;
    }
    scene_set_source_count(fresh.scene, scene->source_count);
    scene_recall(scene, fresh.scene, RECALL_RELOAD, &(Context){.origin.file = options->show});
    unplug_dropped_ports(scene, *initial_scene, fresh.scene);
    *old_cues = scene->cues;
    scene->cues = fresh.scene->cues;
    scene_destroy(*initial_scene);
    *initial_scene = fresh.scene;
    log_line("reloaded the show");
    return true;
}

#include "daemon/show/reload.h"

#include "base/log.h"
#include "config/morph.h"

static bool check_source_count(const Scene *scene, const Scene *fresh, Error *error)
{
    return fresh->source_count <= scene->source_count ||
           FAIL(error,
                "the show now has %zu sources, and recintod was started with %zu; restart it",
                fresh->source_count, scene->source_count);
}

bool reload_show(Scene *scene, const SceneOptions *options, Scene **opening, CueList **old_cues,
                 Error *error)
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
    morph(scene, fresh.scene, MORPH_RELOAD, &(Context){.origin.file = options->show});
    *old_cues = scene->cues;
    scene->cues = fresh.scene->cues;
    scene_destroy(*opening);
    *opening = fresh.scene;
    log_line("reloaded the show");
    return true;
}

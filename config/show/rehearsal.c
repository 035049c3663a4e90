#include "config/show/rehearsal.h"

#include "config/show/playback.h"
#include "config/show/rig_files.h"
#include "hrtf/files/load.h"

Understudy *understudy_create(const Scene *scene)
{
    Understudy *understudy = calloc(1, sizeof *understudy);
    if (understudy != NULL) {
        scene_copy_into(&understudy->scene, scene);
        understudy->scene.outbox = &understudy->outbox;
        outbox_copy(&understudy->outbox, scene->outbox);
        understudy->scene.needs_building = false;
        understudy->checked_stream_id = scene->last_stream_id;
        understudy->checked_plan = scene->plan;
    }
    return understudy;
}

void understudy_destroy(Understudy *understudy)
{
    outbox_clear(&understudy->outbox);
    free(understudy);
}

static bool check_hrtf(const Plan *plan, const Plan *checked, Error *error)
{
    const NamedFile *hrtf = &plan->binaural.hrtf;
    if (hrtf_is_built_in(hrtf->name) || strcmp(hrtf->name, checked->binaural.hrtf.name) == 0) {
        return true;
    }
    Measurements measurements;
    const bool is_read = measurements_load(&measurements, hrtf->name, (ModelSetup){0}, error);
    measurements_release(&measurements);
    return is_read || fail_from(&hrtf->origin, error);
}

static bool check_response(const Plan *plan, const Plan *checked, const Layout *layout,
                           Error *error)
{
    const ReverbPlan *reverb = &plan->reverb;
    const bool is_named = reverb->file.stamp != checked->reverb.file.stamp;
    if (reverb->file.name[0] == '\0' || (!is_named && reverb->type != REVERB_CONVOLUTION)) {
        return true;
    }
    ReturnLayout return_layout;
    return_layout_init(&return_layout, layout, plan->venue.is_headphones);
    Response response;
    const bool is_read = plan_read_response(plan, &return_layout, 0, &response, error);
    free(response.channels.samples);
    return is_read;
}

static bool check_rig_files(const Plan *plan, Error *error)
{
    RigFiles files;
    const bool is_read = rig_files_read(&files, plan, 0, error);
    rig_files_release(&files);
    return is_read;
}

bool rehearsal_note(Rehearsal *rehearsal, Understudy *understudy, Error *error)
{
    Scene *scene = &understudy->scene;
    const size_t count = outbox_take(scene->outbox, scene->source_count, understudy->changes);
    needs_note(&rehearsal->needs, understudy->changes, count);
    for (size_t i = 0; i < count; i++) {
        free(understudy->changes[i].keyframes);
    }
    if (scene->last_stream_id != understudy->checked_stream_id &&
        !playback_check_files(scene, understudy->checked_stream_id, error)) {
        return false;
    }
    understudy->checked_stream_id = scene->last_stream_id;
    rehearsal->has_files = scene->last_stream_id > 0;
    if (!scene->needs_building) {
        return true;
    }
    Layout layout;
    const Plan *plan = &scene->plan;
    if (!venue_to_layout(&plan->venue, &layout, error) || !check_rig_files(plan, error) ||
        !check_hrtf(plan, &understudy->checked_plan, error) ||
        !check_response(plan, &understudy->checked_plan, &layout, error)) {
        return false;
    }
    needs_note_venue(&rehearsal->needs, &plan->venue);
    rehearsal->most_outputs = larger(rehearsal->most_outputs, layout.output_count);
    rehearsal->highest_order = larger(rehearsal->highest_order, (size_t)plan->ambisonic.order);
    rehearsal->has_ears = rehearsal->has_ears || plan_has_ears(plan);
    understudy->checked_plan = *plan;
    scene->needs_building = false;
    return true;
}

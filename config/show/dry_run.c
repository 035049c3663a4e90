#include "config/show/dry_run.h"

#include "config/show/playback.h"
#include "config/show/rig_files.h"
#include "hrtf/files/load.h"

DryRunScene *dry_run_scene_create(const Scene *scene)
{
    DryRunScene *copy = calloc(1, sizeof *copy);
    if (copy != NULL) {
        scene_copy_into(&copy->scene, scene);
        copy->scene.outbox = &copy->outbox;
        outbox_copy(&copy->outbox, scene->outbox);
        copy->scene.needs_building = false;
        copy->checked_stream_id = scene->last_stream_id;
        copy->checked_rig_config = scene->rig_config;
    }
    return copy;
}

void dry_run_scene_destroy(DryRunScene *copy)
{
    outbox_clear(&copy->outbox);
    free(copy);
}

static bool check_hrtf(const RigConfig *rig_config, const RigConfig *checked, Error *error)
{
    const NamedFile *hrtf = &rig_config->binaural.hrtf;
    if (hrtf_is_built_in(hrtf->name) || strcmp(hrtf->name, checked->binaural.hrtf.name) == 0) {
        return true;
    }
    Measurements measurements;
    const bool is_read = measurements_load(&measurements, hrtf->name, (ModelSetup){0}, error);
    measurements_release(&measurements);
    return is_read || fail_from(&hrtf->origin, error);
}

static bool check_response(const RigConfig *rig_config, const RigConfig *checked,
                           const Layout *layout, Error *error)
{
    const ReverbConfig *reverb = &rig_config->reverb;
    const bool is_named = reverb->file.stamp != checked->reverb.file.stamp;
    if (reverb->file.name[0] == '\0' || (!is_named && reverb->type != REVERB_CONVOLUTION)) {
        return true;
    }
    ReturnLayout return_layout;
    return_layout_init(&return_layout, layout, rig_config->venue.is_headphones);
    ImpulseResponse response;
    const bool is_read = rig_config_read_response(rig_config, &return_layout, 0, &response, error);
    free(response.channels.samples);
    return is_read;
}

static bool check_rig_files(const RigConfig *rig_config, Error *error)
{
    RigFiles files;
    const bool is_read = rig_files_read(&files, rig_config, 0, error);
    rig_files_release(&files);
    return is_read;
}

bool dry_run_check_step(DryRun *dry_run, DryRunScene *copy, Error *error)
{
    Scene *scene = &copy->scene;
    const size_t count = outbox_take(scene->outbox, scene->source_count, copy->changes);
    capacity_add_changes(&dry_run->capacity, copy->changes, count);
    for (size_t i = 0; i < count; i++) {
        change_release(&copy->changes[i]);
    }
    if (scene->last_stream_id != copy->checked_stream_id &&
        !playback_check_files(scene, copy->checked_stream_id, error)) {
        return false;
    }
    copy->checked_stream_id = scene->last_stream_id;
    dry_run->has_files = scene->last_stream_id > 0;
    if (!scene->needs_building) {
        return true;
    }
    Layout layout;
    const RigConfig *rig_config = &scene->rig_config;
    if (!venue_to_layout(&rig_config->venue, &layout, error) ||
        !check_rig_files(rig_config, error) ||
        !check_hrtf(rig_config, &copy->checked_rig_config, error) ||
        !check_response(rig_config, &copy->checked_rig_config, &layout, error)) {
        return false;
    }
    capacity_add_venue(&dry_run->capacity, &rig_config->venue);
    dry_run->max_outputs = larger(dry_run->max_outputs, layout.output_count);
    dry_run->highest_order = larger(dry_run->highest_order, (size_t)rig_config->ambisonic.order);
    dry_run->has_headphone_output =
        dry_run->has_headphone_output || rig_config_has_headphone_output(rig_config);
    copy->checked_rig_config = *rig_config;
    scene->needs_building = false;
    return true;
}

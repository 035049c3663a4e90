#include "engine/control/build_planner.h"

#include "config/params/layout_defaults.h"
#include "config/params/rig_settings.h"

SourceRequest build_planner_missing(const Session *session, const Capacity *capacity, size_t source)
{
    const SourceRequest requested = session->requested[source];
    const size_t frames = capacity_propagation_frames(capacity, source, &session->format);
    return (SourceRequest){frames > requested.propagation_frames ? frames : 0,
                           capacity->objects[source].has_follower && !requested.has_follower,
                           capacity->objects[source].has_rack && !requested.has_rack};
}

/* Returns false if every source already has all the components that it needs. */
static bool request_source_components(Session *session, BuildRequest *request)
{
    bool wants_any = false;
    for (size_t source = 0; source < session->format.source_count; source++) {
        const SourceRequest missing = build_planner_missing(session, &session->capacity, source);
        SourceRequest *requested = &session->requested[source];
        request->sources[source] = missing;
        session->build.propagation_frames_before[source] = requested->propagation_frames;
        requested->propagation_frames =
            larger(requested->propagation_frames, missing.propagation_frames);
        requested->has_follower |= missing.has_follower;
        requested->has_rack |= missing.has_rack;
        wants_any = wants_any || source_request_has_any(missing);
    }
    return wants_any;
}

/* Only what has changed is built again, so that a reverb tail continues through other changes. */
static void request_changed_components(const Session *session, BuildRequest *request)
{
    const RigConfig *rig_config = &request->rig_config;
    const RigConfig *good = &session->good_rig_config;
    const bool has_new_venue =
        session->output_count == 0 || rig_config->venue_changes != good->venue_changes;
    const bool has_new_positions =
        session->output_count == 0 || !venue_has_same_positions(&rig_config->venue, &good->venue);
    const bool has_new_file = rig_config->reverb.file.stamp != good->reverb.file.stamp;
    const bool has_new_response = has_new_file || rig_config->reverb.format != good->reverb.format;
    request->reverb_type = rig_config_playable_reverb(&rig_config->reverb, session->reverb_type);
    request->wants_rig = has_new_venue || session->capacity.rig_capacity_has_grown ||
                         !rig_settings_have_same_rig(rig_config, good);
    request->wants_reverb = has_new_positions || request->reverb_type != session->reverb_type ||
                            (request->reverb_type == REVERB_CONVOLUTION && has_new_response);
    request->wants_response_read = has_new_file && rig_config->reverb.file.name[0] != '\0';
}

bool build_planner_fill_request(Session *session)
{
    Scene *scene = session->scene;
    Capacity *capacity = &session->capacity;
    BuildRequest *request = &session->build.request;
    if (scene->needs_building) {
        capacity_add_venue(capacity, &scene->rig_config.venue);
    }
    if (!scene->needs_building && !capacity->has_grown) {
        return false;
    }
    capacity->has_grown = false;
    if (!request_source_components(session, request) && !scene->needs_building &&
        !capacity->rig_capacity_has_grown) {
        return false;
    }
    request->rig_config = scene->rig_config;
    request->format = session->format;
    request->rig_capacity = capacity->rig_capacity;
    request_changed_components(session, request);
    session->build.changes_rig_config = scene->needs_building;
    session->build.enlarges_rig = capacity->rig_capacity_has_grown;
    scene->needs_building = false;
    capacity->rig_capacity_has_grown = false;
    return true;
}

/* Source components that could not be built are requested again with the next build. */
static void forget_unbuilt_components(Session *session)
{
    for (size_t source = 0; source < session->format.source_count; source++) {
        const SourceRequest wanted = session->build.request.sources[source];
        const SourceComponents built = session->build.components.sources[source];
        SourceRequest *requested = &session->requested[source];
        if (wanted.propagation_frames > 0 && built.propagation == NULL) {
            requested->propagation_frames = session->build.propagation_frames_before[source];
        }
        requested->has_follower &= !wanted.has_follower || built.follower != NULL;
        requested->has_rack &= !wanted.has_rack || built.rack != NULL;
    }
}

/* The audio thread keeps one set of trims for each loudspeaker number. It may have given that set
 * to a loudspeaker of the layout that failed. */
static void resend_trims(Scene *scene, const Venue *failed)
{
    for (uint32_t number = 0; number < MAX_OUTPUTS; number++) {
        const VenueSpeaker *speaker = &scene->rig_config.venue.speakers[number];
        if (!speaker->exists || speaker->identity == failed->speakers[number].identity) {
            continue;
        }
        for (unsigned trim = 0; trim < TRIM_COUNT; trim++) {
            const float value = (float)speaker->trims[trim];
            const TrimChange at_once = {
                {trim, RAMP_NONE, value, .stamp = 0}, speaker->identity, value};
            outbox_post(scene->outbox, &(Change){CHANGE_TRIM, number, .trim = at_once});
        }
    }
}

/* The sources' components do not depend on the rig configuration, so they are kept. If a larger rig
 * was requested together with a new configuration, its size probably did not cause the failure, so
 * the larger rig is tried again by itself. */
void build_planner_revert(Session *session)
{
    const BuildRequest *request = &session->build.request;
    components_keep_only_sources(&session->build.components);
    forget_unbuilt_components(session);
    venue_copy_trims(&session->good_rig_config.venue, &session->scene->rig_config.venue);
    rig_settings_undo(&session->scene->rig_config, &request->rig_config, &session->good_rig_config);
    resend_trims(session->scene, &request->rig_config.venue);
    layout_defaults_apply(session->scene);
    session->scene->revision++;
    if (session->build.changes_rig_config && session->build.enlarges_rig) {
        session->capacity.rig_capacity_has_grown = true;
        session->capacity.has_grown = true;
    }
}

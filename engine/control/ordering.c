#include "engine/control/ordering.h"

#include "config/params/advice.h"

SourceOrder ordering_missing(const Session *session, const Needs *needs, size_t source)
{
    const SourceOrder ordered = session->ordered[source];
    const size_t frames = needs_propagation_frames(needs, source, &session->format);
    return (SourceOrder){frames > ordered.propagation_frames ? frames : 0,
                         needs->objects[source].has_follower && !ordered.has_follower,
                         needs->objects[source].has_rack && !ordered.has_rack};
}

/* False if every source has all that it needs. */
static bool order_source_components(Session *session, Order *order)
{
    bool wants_any = false;
    for (size_t source = 0; source < session->format.source_count; source++) {
        const SourceOrder missing = ordering_missing(session, &session->needs, source);
        SourceOrder *ordered = &session->ordered[source];
        order->sources[source] = missing;
        session->build.propagation_frames_before[source] = ordered->propagation_frames;
        ordered->propagation_frames =
            larger(ordered->propagation_frames, missing.propagation_frames);
        ordered->has_follower |= missing.has_follower;
        ordered->has_rack |= missing.has_rack;
        wants_any = wants_any || source_order_has_any(missing);
    }
    return wants_any;
}

/* Only what has changed is built again, so that a tail rings on through the rest. */
static void order_changed_components(const Session *session, Order *order)
{
    const Plan *plan = &order->plan;
    const Plan *good = &session->good_plan;
    const bool has_new_venue =
        session->output_count == 0 || plan->venue_changes != good->venue_changes;
    const bool has_new_places =
        session->output_count == 0 || !venue_has_same_places(&plan->venue, &good->venue);
    const bool has_new_file = plan->reverb.file.stamp != good->reverb.file.stamp;
    const bool has_new_response = has_new_file || plan->reverb.format != good->reverb.format;
    order->reverb_type = plan_playable_reverb(&plan->reverb, session->reverb_type);
    order->wants_rig = has_new_venue || session->needs.provision_has_grown ||
                       !plan_has_same_headphones(plan, good) ||
                       !plan_has_same_ambisonics(plan, good);
    order->wants_reverb = has_new_places || order->reverb_type != session->reverb_type ||
                          (order->reverb_type == REVERB_CONVOLUTION && has_new_response);
    order->wants_response_read = has_new_file && plan->reverb.file.name[0] != '\0';
}

bool ordering_write(Session *session)
{
    Scene *scene = session->scene;
    Needs *needs = &session->needs;
    Order *order = &session->build.order;
    if (scene->needs_building) {
        needs_note_venue(needs, &scene->plan.venue);
    }
    if (!scene->needs_building && !needs->has_grown) {
        return false;
    }
    needs->has_grown = false;
    if (!order_source_components(session, order) && !scene->needs_building &&
        !needs->provision_has_grown) {
        return false;
    }
    order->plan = scene->plan;
    order->format = session->format;
    order->provision = needs->provision;
    order_changed_components(session, order);
    session->build.changes_plan = scene->needs_building;
    session->build.enlarges_rig = needs->provision_has_grown;
    scene->needs_building = false;
    needs->provision_has_grown = false;
    return true;
}

/* Those that could not be had are ordered again with whatever is built next. */
static void note_unbuilt_components(Session *session)
{
    for (size_t source = 0; source < session->format.source_count; source++) {
        const SourceOrder wanted = session->build.order.sources[source];
        const SourceComponents built = session->build.components.sources[source];
        SourceOrder *ordered = &session->ordered[source];
        if (wanted.propagation_frames > 0 && built.propagation == NULL) {
            ordered->propagation_frames = session->build.propagation_frames_before[source];
        }
        ordered->has_follower &= !wanted.has_follower || built.follower != NULL;
        ordered->has_rack &= !wanted.has_rack || built.rack != NULL;
    }
}

/* The audio thread keeps one set of trims for each number, and may have given it to a loudspeaker
 * of the layout that failed. */
static void resend_trims(Scene *scene, const Venue *failed)
{
    for (uint32_t number = 0; number < MAX_OUTPUTS; number++) {
        const Speaker *speaker = &scene->plan.venue.speakers[number];
        if (!speaker->exists || speaker->identity == failed->speakers[number].identity) {
            continue;
        }
        for (unsigned trim = 0; trim < TRIM_COUNT; trim++) {
            const float value = (float)speaker->trims[trim];
            const Change change = {(Control)(CONTROL_FIRST_TRIM + trim), number, speaker->identity,
                                   .values = {value, value}};
            outbox_post(scene->outbox, &change);
        }
    }
}

/* The sources' parts do not depend on the plan, and are kept. A larger rig that was ordered along
 * with a change of plan is probably not to blame, and gets a try by itself. */
void ordering_give_up(Session *session)
{
    const Order *order = &session->build.order;
    components_keep_only_sources(&session->build.components);
    note_unbuilt_components(session);
    venue_copy_trims(&session->good_plan.venue, &session->scene->plan.venue);
    plan_undo(&session->scene->plan, &order->plan, &session->good_plan);
    resend_trims(session->scene, &order->plan.venue);
    advice_take(session->scene);
    session->scene->revision++;
    if (session->build.changes_plan && session->build.enlarges_rig) {
        session->needs.provision_has_grown = true;
        session->needs.has_grown = true;
    }
}

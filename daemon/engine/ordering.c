#include "daemon/engine/ordering.h"

#include "config/advice.h"

/* False if every trail is long enough. */
static bool order_trails(Session *session, Order *order)
{
    bool wants_any = false;
    for (size_t source = 0; source < session->format.source_count; source++) {
        const size_t frames = needs_trail_frames(&session->needs, source, &session->format);
        const bool is_wanted = frames > session->trail_frames[source];
        order->trail_frames[source] = is_wanted ? frames : 0;
        session->trail_frames[source] = larger(frames, session->trail_frames[source]);
        wants_any = wants_any || is_wanted;
    }
    return wants_any;
}

/* Only what has changed is built again, so that a tail rings on through the rest. */
static void order_changed_parts(const Session *session, Order *order)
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
    if (!order_trails(session, order) && !scene->needs_building && !needs->provision_has_grown) {
        return false;
    }
    order->plan = scene->plan;
    order->format = session->format;
    order->provision = needs->provision;
    order_changed_parts(session, order);
    session->build.changes_plan = scene->needs_building;
    session->build.enlarges_rig = needs->provision_has_grown;
    scene->needs_building = false;
    needs->provision_has_grown = false;
    return true;
}

/* The trails do not depend on the plan, and are kept. A larger rig that was ordered along with a
 * change of plan is probably not to blame, and gets a try by itself. */
void ordering_give_up(Session *session)
{
    const Order *order = &session->build.order;
    parts_keep_only_trails(&session->build.parts);
    venue_copy_trims(&session->good_plan.venue, &session->scene->plan.venue);
    plan_undo(&session->scene->plan, &order->plan, &session->good_plan);
    advice_take(session->scene);
    session->scene->revision++;
    if (session->build.changes_plan && session->build.enlarges_rig) {
        session->needs.provision_has_grown = true;
        session->needs.has_grown = true;
    }
}

#include "daemon/engine/builder.h"

#include "config/rig_files.h"
#include "hrtf/prepare.h"
#include "hrtf/sofa.h"

/* On loudspeakers a file is only read: a bad one is refused when it is named, and not later, when
 * someone changes to headphones. */
static bool load_head(Head **head, const Plan *plan, unsigned sample_rate, Error *error)
{
    if (!plan->venue.is_headphones && strcmp(plan->hrtf, KEMAR_NAME) == 0) {
        return true;
    }
    Measurements measurements;
    bool is_loaded = sofa_read(&measurements, plan->hrtf, error);
    if (is_loaded && plan->venue.is_headphones) {
        *head = head_prepare(&measurements, sample_rate, (Equalisation)plan->equalisation, error);
        is_loaded = *head != NULL || FAIL_AT(error, "%s", plan->hrtf);
    }
    measurements_release(&measurements);
    return is_loaded || fail_from(&plan->hrtf_origin, error);
}

static bool build_rig(const Order *order, const Layout *layout, Parts *parts, Error *error)
{
    const Plan *plan = &order->plan;
    const unsigned sample_rate = order->format.sample_rate;
    RigFiles files;
    Head *head = NULL;
    bool is_built = rig_files_read(&files, plan, sample_rate, error) &&
                    load_head(&head, plan, sample_rate, error);
    if (is_built) {
        const RigSetup setup = {&order->format, layout, &order->provision, files.firs, files.field};
        parts->rig = rig_create(&setup, head, error);
        is_built = parts->rig != NULL || fail_from(&plan->venue.origin, error);
    }
    rig_files_release(&files);
    return is_built;
}

static bool build_reverb(const Order *order, const Layout *layout, Parts *parts, Error *error)
{
    const Plan *plan = &order->plan;
    const bool convolves = order->wants_reverb && order->reverb_type == REVERB_CONVOLUTION;
    Audience audience;
    audience_init(&audience, layout, plan->venue.is_headphones);
    Response response = {0};
    bool is_built =
        !(convolves || order->wants_response_read) ||
        plan_read_response(plan, &audience, order->format.sample_rate, &response, error);
    if (is_built && order->wants_reverb) {
        parts->reverb =
            reverb_create(&order->format, order->reverb_type, &audience, &response, error);
        is_built = parts->reverb != NULL;
        if (!is_built && convolves) {
            error_prefix(error, "%s", plan->reverb.file);
            fail_from(&plan->reverb.file_origin, error);
        }
    }
    free(response.channels.samples);
    return is_built;
}

static bool build_trails(const Order *order, Parts *parts, Error *error)
{
    for (size_t source = 0; source < order->format.source_count; source++) {
        if (order->trail_frames[source] == 0) {
            continue;
        }
        parts->trails[source] = trail_create(&order->format, order->trail_frames[source]);
        if (parts->trails[source] == NULL) {
            return FAIL(error, OUT_OF_MEMORY " for the delay of source %zu", source + 1);
        }
    }
    return true;
}

bool build_parts(const Order *order, Parts *parts, Error *error)
{
    Layout layout;
    return build_trails(order, parts, error) &&
           venue_to_layout(&order->plan.venue, &layout, error) &&
           (!order->wants_rig || build_rig(order, &layout, parts, error)) &&
           build_reverb(order, &layout, parts, error);
}

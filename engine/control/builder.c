#include "engine/control/builder.h"

#include "config/show/rig_files.h"
#include "hrtf/crosstalk/design.h"
#include "hrtf/files/load.h"

/* A file is loaded even if nothing plays it: a bad one is refused when it is named, and not later,
 * when someone puts on the headphones. */
static bool load_hrtf(RigSetup *setup, const Order *order, HrtfCache *hrtf_cache, Error *error)
{
    const Plan *plan = &order->plan;
    if (!plan_has_ears(plan) && hrtf_is_built_in(plan->binaural.hrtf.name)) {
        return true;
    }
    HrtfSet *hrtf = hrtf_cache_for_ears(hrtf_cache, &plan->binaural, &order->format, error);
    setup->hrtf = plan_has_ears(plan) ? hrtf : NULL;
    return hrtf != NULL;
}

static bool design_cancellers(RigSetup *setup, CancellerDesign *design, const Order *order,
                              HrtfCache *hrtf_cache, Error *error)
{
    if (order->plan.venue.is_headphones || !provision_needs_cancellers(&order->provision)) {
        return true;
    }
    design->pairs = pairs_choose(setup->layout);
    if (design->pairs.count == 0) {
        return true;
    }
    Measurements measurements;
    design->hrtf = hrtf_cache_for_speakers(hrtf_cache, &order->plan.binaural, &order->format,
                                           &measurements, error);
    setup->cancellers = design;
    return design->hrtf != NULL && crosstalk_design(design, &measurements, &order->format, error);
}

static bool build_rig(const Order *order, const Layout *layout, HrtfCache *hrtf_cache,
                      Components *components, Error *error)
{
    const Plan *plan = &order->plan;
    RigFiles files;
    CancellerDesign cancellers = {0};
    const bool is_read = rig_files_read(&files, plan, order->format.sample_rate, error);
    RigSetup setup = {
        .format = &order->format,
        .layout = layout,
        .provision = &order->provision,
        .firs = files.firs,
        .hoa_bus = files.hoa_bus,
        .monitor = plan_monitor_mode(plan),
        .equalisers = files.equalisers,
    };
    bool is_built = is_read && load_hrtf(&setup, order, hrtf_cache, error) &&
                    design_cancellers(&setup, &cancellers, order, hrtf_cache, error);
    if (is_built) {
        components->rig = rig_create(&setup, error);
        is_built = components->rig != NULL || fail_from(&plan->venue.origin, error);
    }
    crosstalk_release(&cancellers);
    rig_files_release(&files);
    return is_built;
}

static bool build_reverb(const Order *order, const Layout *layout, Components *components,
                         Error *error)
{
    const Plan *plan = &order->plan;
    const bool convolves = order->wants_reverb && order->reverb_type == REVERB_CONVOLUTION;
    ReturnLayout return_layout;
    return_layout_init(&return_layout, layout, plan->venue.is_headphones);
    return_layout_restrict(&return_layout, layout, order->format.outputs);
    Response response = {0};
    bool is_built =
        !(convolves || order->wants_response_read) ||
        plan_read_response(plan, &return_layout, order->format.sample_rate, &response, error);
    if (is_built && order->wants_reverb) {
        components->reverb =
            reverb_create(&order->format, order->reverb_type, &return_layout, &response, error);
        is_built = components->reverb != NULL;
        if (!is_built && convolves) {
            error_prefix(error, "%s", plan->reverb.file.name);
            fail_from(&plan->reverb.file.origin, error);
        }
    }
    free(response.channels.samples);
    return is_built;
}

static bool build_source_components(const Order *order, Components *components, Error *error)
{
    const Format *format = &order->format;
    for (size_t source = 0; source < format->source_count; source++) {
        const SourceOrder wanted = order->sources[source];
        SourceComponents *own = &components->sources[source];
        own->propagation = wanted.propagation_frames > 0
                               ? propagation_delay_create(format, wanted.propagation_frames)
                               : NULL;
        own->follower = wanted.has_follower ? follower_create(format) : NULL;
        own->rack = wanted.has_rack ? rack_create(format) : NULL;
        if (wanted.propagation_frames > 0 && own->propagation == NULL) {
            return FAIL(error, OUT_OF_MEMORY " for the delay of source %zu", source + 1);
        }
        if (wanted.has_follower != (own->follower != NULL) ||
            wanted.has_rack != (own->rack != NULL)) {
            return FAIL(error, OUT_OF_MEMORY " for the follower or the inserts of source %zu",
                        source + 1);
        }
    }
    return true;
}

bool build_components(const Order *order, HrtfCache *hrtf_cache, Components *components,
                      Error *error)
{
    Layout layout;
    return build_source_components(order, components, error) &&
           venue_to_layout(&order->plan.venue, &layout, error) &&
           (!order->wants_rig || build_rig(order, &layout, hrtf_cache, components, error)) &&
           build_reverb(order, &layout, components, error);
}

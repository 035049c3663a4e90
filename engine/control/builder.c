#include "engine/control/builder.h"

#include "config/show/rig_files.h"
#include "hrtf/crosstalk/design.h"
#include "hrtf/files/load.h"

/* An HRTF file is loaded even if nothing uses it. A bad file is then refused when it is named, and
 * not later when someone puts on the headphones. */
static bool load_hrtf(RigSetup *setup, const BuildRequest *request, HrtfCache *hrtf_cache,
                      Error *error)
{
    const RigConfig *rig_config = &request->rig_config;
    if (!rig_config_has_headphone_output(rig_config) &&
        hrtf_is_built_in(rig_config->binaural.hrtf.name)) {
        return true;
    }
    HrtfSet *hrtf = hrtf_cache_for_ears(hrtf_cache, &rig_config->binaural, &request->format, error);
    setup->hrtf = rig_config_has_headphone_output(rig_config) ? hrtf : NULL;
    return hrtf != NULL;
}

static bool design_cancellers(RigSetup *setup, CancellerDesign *design, const BuildRequest *request,
                              HrtfCache *hrtf_cache, Error *error)
{
    if (request->rig_config.venue.is_headphones ||
        !rig_capacity_needs_cancellers(&request->rig_capacity)) {
        return true;
    }
    design->pairs = pairs_choose(setup->layout);
    if (design->pairs.count == 0) {
        return true;
    }
    Measurements measurements;
    design->hrtf = hrtf_cache_for_speakers(hrtf_cache, &request->rig_config.binaural,
                                           &request->format, &measurements, error);
    setup->cancellers = design;
    return design->hrtf != NULL && crosstalk_design(design, &measurements, &request->format, error);
}

static bool build_rig(const BuildRequest *request, const Layout *layout, HrtfCache *hrtf_cache,
                      Components *components, Error *error)
{
    const RigConfig *rig_config = &request->rig_config;
    RigFiles files;
    CancellerDesign cancellers = {0};
    const bool is_read = rig_files_read(&files, rig_config, request->format.sample_rate, error);
    RigSetup setup = {
        .format = &request->format,
        .layout = layout,
        .rig_capacity = &request->rig_capacity,
        .firs = files.firs,
        .hoa_bus = files.hoa_bus,
        .monitor = rig_config_monitor_mode(rig_config),
        .equalisers = files.equalisers,
    };
    bool is_built = is_read && load_hrtf(&setup, request, hrtf_cache, error) &&
                    design_cancellers(&setup, &cancellers, request, hrtf_cache, error);
    if (is_built) {
        components->rig = rig_create(&setup, error);
        is_built = components->rig != NULL || fail_from(&rig_config->venue.origin, error);
    }
    crosstalk_release(&cancellers);
    rig_files_release(&files);
    return is_built;
}

static bool build_reverb(const BuildRequest *request, const Layout *layout, Components *components,
                         Error *error)
{
    const RigConfig *rig_config = &request->rig_config;
    const bool convolves = request->wants_reverb && request->reverb_type == REVERB_CONVOLUTION;
    ReturnLayout return_layout;
    return_layout_init(&return_layout, layout, rig_config->venue.is_headphones);
    return_layout_restrict(&return_layout, layout, request->format.outputs);
    ImpulseResponse response = {0};
    bool is_built = !(convolves || request->wants_response_read) ||
                    rig_config_read_response(rig_config, &return_layout,
                                             request->format.sample_rate, &response, error);
    if (is_built && request->wants_reverb) {
        components->reverb =
            reverb_create(&request->format, request->reverb_type, &return_layout, &response, error);
        is_built = components->reverb != NULL;
        if (!is_built && convolves) {
            error_prefix(error, "%s", rig_config->reverb.file.name);
            fail_from(&rig_config->reverb.file.origin, error);
        }
    }
    free(response.channels.samples);
    return is_built;
}

static bool build_source_components(const BuildRequest *request, Components *components,
                                    Error *error)
{
    const EngineFormat *format = &request->format;
    for (size_t source = 0; source < format->source_count; source++) {
        const SourceRequest wanted = request->sources[source];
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

bool build_components(const BuildRequest *request, HrtfCache *hrtf_cache, Components *components,
                      Error *error)
{
    Layout layout;
    return build_source_components(request, components, error) &&
           venue_to_layout(&request->rig_config.venue, &layout, error) &&
           (!request->wants_rig || build_rig(request, &layout, hrtf_cache, components, error)) &&
           build_reverb(request, &layout, components, error);
}

#include "engine/control/hrtf_cache.h"

#include "hrtf/files/load.h"

static void drop_sets(HrtfCache *hrtf_cache)
{
    hrtf_release(hrtf_cache->for_ears);
    hrtf_release(hrtf_cache->for_speakers);
    hrtf_cache->for_ears = NULL;
    hrtf_cache->for_speakers = NULL;
}

void hrtf_cache_release(HrtfCache *hrtf_cache)
{
    drop_sets(hrtf_cache);
    measurements_release(&hrtf_cache->measurements);
}

static HrtfSet *prepare(const Measurements *measurements, const BinauralConfig *rig_config,
                        Equalisation equalisation, const Format *format, Error *error)
{
    const HrtfSetup setup = {format, equalisation, (size_t)rig_config->taps,
                             rig_config->has_near_field != 0, rig_config->radius};
    HrtfSet *hrtf = hrtf_prepare(measurements, &setup, error);
    if (hrtf == NULL) {
        error_prefix(error, "%s", rig_config->hrtf.name);
        fail_from(&rig_config->hrtf.origin, error);
    }
    return hrtf;
}

static bool has_set(const HrtfCache *hrtf_cache, const BinauralConfig *rig_config)
{
    return hrtf_cache->for_ears != NULL &&
           hrtf_cache->rig_config.hrtf.stamp == rig_config->hrtf.stamp &&
           (!hrtf_cache->measurements.is_model ||
            hrtf_cache->rig_config.radius == rig_config->radius);
}

/* A failure leaves all as it was, so the set that is playing need never be read again. */
HrtfSet *hrtf_cache_for_ears(HrtfCache *hrtf_cache, const BinauralConfig *rig_config,
                             const Format *format, Error *error)
{
    if (hrtf_cache->for_ears != NULL &&
        rig_config_has_same_hrtf(&hrtf_cache->rig_config, rig_config)) {
        return hrtf_cache->for_ears;
    }
    const bool is_new = !has_set(hrtf_cache, rig_config);
    const ModelSetup model = {format->sample_rate, rig_config->radius};
    Measurements measurements = hrtf_cache->measurements;
    const bool is_read = !is_new ||
                         measurements_load(&measurements, rig_config->hrtf.name, model, error) ||
                         fail_from(&rig_config->hrtf.origin, error);
    HrtfSet *hrtf = is_read ? prepare(&measurements, rig_config,
                                      (Equalisation)rig_config->equalisation, format, error)
                            : NULL;
    if (is_new) {
        measurements_release(hrtf != NULL ? &hrtf_cache->measurements : &measurements);
    }
    if (hrtf != NULL) {
        drop_sets(hrtf_cache);
        *hrtf_cache = (HrtfCache){*rig_config, measurements, .for_ears = hrtf};
    }
    return hrtf;
}

HrtfSet *hrtf_cache_for_speakers(HrtfCache *hrtf_cache, const BinauralConfig *rig_config,
                                 const Format *format, Measurements *measurements, Error *error)
{
    if (hrtf_cache_for_ears(hrtf_cache, rig_config, format, error) == NULL) {
        return NULL;
    }
    *measurements = measurements_direct_part(&hrtf_cache->measurements);
    if (hrtf_cache->for_speakers == NULL) {
        const bool is_alike = rig_config->equalisation == EQUALISATION_DIFFUSE &&
                              hrtf_cache->measurements.kind != SET_ROOM;
        hrtf_cache->for_speakers =
            is_alike ? hrtf_share(hrtf_cache->for_ears)
                     : prepare(measurements, rig_config, EQUALISATION_DIFFUSE, format, error);
    }
    return hrtf_cache->for_speakers;
}

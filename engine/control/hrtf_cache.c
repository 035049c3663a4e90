#include "engine/control/hrtf_cache.h"

#include "config/params/rig_settings.h"
#include "hrtf/files/load.h"

static void release_sets(HrtfCache *hrtf_cache)
{
    hrtf_release(hrtf_cache->for_ears);
    hrtf_release(hrtf_cache->for_speakers);
    hrtf_cache->for_ears = NULL;
    hrtf_cache->for_speakers = NULL;
}

void hrtf_cache_release(HrtfCache *hrtf_cache)
{
    release_sets(hrtf_cache);
    measurements_release(&hrtf_cache->measurements);
}

static HrtfSet *prepare(const Measurements *measurements, const BinauralConfig *binaural,
                        Equalisation equalisation, const EngineFormat *format, Error *error)
{
    const HrtfSetup setup = {format, equalisation, (size_t)binaural->taps,
                             binaural->has_near_field != 0, binaural->radius};
    HrtfSet *hrtf = hrtf_prepare(measurements, &setup, error);
    if (hrtf == NULL) {
        error_prefix(error, "%s", binaural->hrtf.name);
        fail_from(&binaural->hrtf.origin, error);
    }
    return hrtf;
}

static bool has_measurements(const HrtfCache *hrtf_cache, const BinauralConfig *binaural)
{
    return hrtf_cache->for_ears != NULL &&
           hrtf_cache->binaural.hrtf.stamp == binaural->hrtf.stamp &&
           (!hrtf_cache->measurements.is_model || hrtf_cache->binaural.radius == binaural->radius);
}

/* A failure leaves the cache unchanged, so the set that is playing never has to be read again. */
HrtfSet *hrtf_cache_for_ears(HrtfCache *hrtf_cache, const BinauralConfig *binaural,
                             const EngineFormat *format, Error *error)
{
    if (hrtf_cache->for_ears != NULL &&
        rig_settings_have_same_hrtf(&hrtf_cache->binaural, binaural)) {
        return hrtf_cache->for_ears;
    }
    const bool is_new = !has_measurements(hrtf_cache, binaural);
    const ModelSetup model = {format->sample_rate, binaural->radius};
    Measurements measurements = hrtf_cache->measurements;
    const bool is_read = !is_new ||
                         measurements_load(&measurements, binaural->hrtf.name, model, error) ||
                         fail_from(&binaural->hrtf.origin, error);
    HrtfSet *hrtf = is_read ? prepare(&measurements, binaural, (Equalisation)binaural->equalisation,
                                      format, error)
                            : NULL;
    if (is_new) {
        measurements_release(hrtf != NULL ? &hrtf_cache->measurements : &measurements);
    }
    if (hrtf != NULL) {
        release_sets(hrtf_cache);
        *hrtf_cache = (HrtfCache){*binaural, measurements, .for_ears = hrtf};
    }
    return hrtf;
}

HrtfSet *hrtf_cache_for_speakers(HrtfCache *hrtf_cache, const BinauralConfig *binaural,
                                 const EngineFormat *format, Measurements *measurements,
                                 Error *error)
{
    if (hrtf_cache_for_ears(hrtf_cache, binaural, format, error) == NULL) {
        return NULL;
    }
    *measurements = measurements_direct_part(&hrtf_cache->measurements);
    if (hrtf_cache->for_speakers == NULL) {
        const bool can_share = binaural->equalisation == EQUALISATION_DIFFUSE &&
                               hrtf_cache->measurements.kind != SET_ROOM;
        hrtf_cache->for_speakers =
            can_share ? hrtf_retain(hrtf_cache->for_ears)
                      : prepare(measurements, binaural, EQUALISATION_DIFFUSE, format, error);
    }
    return hrtf_cache->for_speakers;
}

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

static HrtfSet *prepare(const Measurements *measurements, const BinauralPlan *plan,
                        Equalisation equalisation, const Format *format, Error *error)
{
    const HrtfSetup setup = {format, equalisation, (size_t)plan->taps, plan->has_near_field != 0,
                             plan->radius};
    HrtfSet *hrtf = hrtf_prepare(measurements, &setup, error);
    if (hrtf == NULL) {
        error_prefix(error, "%s", plan->hrtf.name);
        fail_from(&plan->hrtf.origin, error);
    }
    return hrtf;
}

static bool has_set(const HrtfCache *hrtf_cache, const BinauralPlan *plan)
{
    return hrtf_cache->for_ears != NULL && hrtf_cache->plan.hrtf.stamp == plan->hrtf.stamp &&
           (!hrtf_cache->measurements.is_model || hrtf_cache->plan.radius == plan->radius);
}

/* A failure leaves all as it was, so the set that is playing need never be read again. */
HrtfSet *hrtf_cache_for_ears(HrtfCache *hrtf_cache, const BinauralPlan *plan, const Format *format,
                             Error *error)
{
    if (hrtf_cache->for_ears != NULL && plan_has_same_hrtf(&hrtf_cache->plan, plan)) {
        return hrtf_cache->for_ears;
    }
    const bool is_new = !has_set(hrtf_cache, plan);
    const ModelSetup model = {format->sample_rate, plan->radius};
    Measurements measurements = hrtf_cache->measurements;
    const bool is_read = !is_new ||
                         measurements_load(&measurements, plan->hrtf.name, model, error) ||
                         fail_from(&plan->hrtf.origin, error);
    HrtfSet *hrtf =
        is_read ? prepare(&measurements, plan, (Equalisation)plan->equalisation, format, error)
                : NULL;
    if (is_new) {
        measurements_release(hrtf != NULL ? &hrtf_cache->measurements : &measurements);
    }
    if (hrtf != NULL) {
        drop_sets(hrtf_cache);
        *hrtf_cache = (HrtfCache){*plan, measurements, .for_ears = hrtf};
    }
    return hrtf;
}

HrtfSet *hrtf_cache_for_speakers(HrtfCache *hrtf_cache, const BinauralPlan *plan,
                                 const Format *format, Measurements *measurements, Error *error)
{
    if (hrtf_cache_for_ears(hrtf_cache, plan, format, error) == NULL) {
        return NULL;
    }
    *measurements = measurements_direct_part(&hrtf_cache->measurements);
    if (hrtf_cache->for_speakers == NULL) {
        const bool is_alike =
            plan->equalisation == EQUALISATION_DIFFUSE && hrtf_cache->measurements.kind != SET_ROOM;
        hrtf_cache->for_speakers =
            is_alike ? hrtf_share(hrtf_cache->for_ears)
                     : prepare(measurements, plan, EQUALISATION_DIFFUSE, format, error);
    }
    return hrtf_cache->for_speakers;
}

#include "engine/control/heads.h"

#include "hrtf/files/set.h"

static void drop_heads(Heads *heads)
{
    head_release(heads->for_ears);
    head_release(heads->for_speakers);
    heads->for_ears = NULL;
    heads->for_speakers = NULL;
}

void heads_release(Heads *heads)
{
    drop_heads(heads);
    measurements_release(&heads->measurements);
}

static Head *prepare(const Measurements *measurements, const BinauralPlan *plan,
                     Equalisation equalisation, const Format *format, Error *error)
{
    const HeadSetup setup = {format, equalisation, (size_t)plan->taps, plan->has_near_field != 0,
                             plan->radius};
    Head *head = head_prepare(measurements, &setup, error);
    if (head == NULL) {
        error_prefix(error, "%s", plan->hrtf.name);
        fail_from(&plan->hrtf.origin, error);
    }
    return head;
}

static bool has_set(const Heads *heads, const BinauralPlan *plan)
{
    return heads->for_ears != NULL && heads->plan.hrtf.stamp == plan->hrtf.stamp &&
           (!heads->measurements.is_model || heads->plan.radius == plan->radius);
}

/* A failure leaves all as it was, so the set that is playing need never be read again. */
Head *heads_for_ears(Heads *heads, const BinauralPlan *plan, const Format *format, Error *error)
{
    if (heads->for_ears != NULL && plan_has_same_head(&heads->plan, plan)) {
        return heads->for_ears;
    }
    const bool is_new = !has_set(heads, plan);
    const ModelSetup model = {format->sample_rate, plan->radius};
    Measurements measurements = heads->measurements;
    const bool is_read = !is_new || hrtf_read(&measurements, plan->hrtf.name, model, error) ||
                         fail_from(&plan->hrtf.origin, error);
    Head *head = is_read
                     ? prepare(&measurements, plan, (Equalisation)plan->equalisation, format, error)
                     : NULL;
    if (is_new) {
        measurements_release(head != NULL ? &heads->measurements : &measurements);
    }
    if (head != NULL) {
        drop_heads(heads);
        *heads = (Heads){*plan, measurements, .for_ears = head};
    }
    return head;
}

Head *heads_for_speakers(Heads *heads, const BinauralPlan *plan, const Format *format,
                         Measurements *measurements, Error *error)
{
    if (heads_for_ears(heads, plan, format, error) == NULL) {
        return NULL;
    }
    *measurements = measurements_direct_part(&heads->measurements);
    if (heads->for_speakers == NULL) {
        const bool is_alike =
            plan->equalisation == EQUALISATION_DIFFUSE && heads->measurements.kind != SET_ROOM;
        heads->for_speakers =
            is_alike ? head_share(heads->for_ears)
                     : prepare(measurements, plan, EQUALISATION_DIFFUSE, format, error);
    }
    return heads->for_speakers;
}

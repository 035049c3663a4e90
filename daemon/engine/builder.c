#include "daemon/engine/builder.h"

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

Rig *build_rig(const Plan *plan, const Format *format, Error *error)
{
    Layout layout;
    Head *head = NULL;
    if (!venue_to_layout(&plan->venue, &layout, error) ||
        !load_head(&head, plan, format->sample_rate, error)) {
        return NULL;
    }
    Rig *rig = rig_create(format, &layout, head, error);
    if (rig == NULL) {
        fail_from(&plan->venue.origin, error);
    }
    return rig;
}

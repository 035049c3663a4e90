#include "config/plan.h"

#include <string.h>

#include "base/text.h"
#include "dsp/reverb/convolution.h"
#include "sound/response_file.h"

static void undo_reverb(ReverbPlan *reverb, const ReverbPlan *failed, const ReverbPlan *good)
{
    if (reverb->type == failed->type) {
        reverb->type = good->type;
    }
    if (reverb->format == failed->format) {
        reverb->format = good->format;
    }
    if (reverb->file_changes == failed->file_changes) {
        text_copy(reverb->file, sizeof reverb->file, good->file);
        reverb->file_origin = good->file_origin;
        reverb->file_changes = good->file_changes;
    }
}

void plan_undo(Plan *plan, const Plan *failed, const Plan *good)
{
    if (plan->venue_changes == failed->venue_changes) {
        plan->venue = good->venue;
        plan->venue_changes = good->venue_changes;
    }
    if (plan->hrtf_changes == failed->hrtf_changes) {
        text_copy(plan->hrtf, sizeof plan->hrtf, good->hrtf);
        plan->hrtf_origin = good->hrtf_origin;
        plan->hrtf_changes = good->hrtf_changes;
    }
    if (plan->equalisation == failed->equalisation) {
        plan->equalisation = good->equalisation;
    }
    undo_reverb(&plan->reverb, &failed->reverb, &good->reverb);
}

bool plan_read_response(const Plan *plan, const Audience *audience, unsigned sample_rate,
                        Response *response, Error *error)
{
    const ReverbPlan *reverb = &plan->reverb;
    const bool is_read =
        response_read(response, reverb->file, (ResponseFormat)reverb->format, sample_rate, error) &&
        (reverb->type != REVERB_CONVOLUTION || convolution_accepts(response, audience, error) ||
         FAIL_AT(error, "%s", reverb->file));
    return is_read || fail_from(&reverb->file_origin, error);
}

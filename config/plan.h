/* The part of the scene that a rig and a reverb are built from. */
#pragma once

#include "config/venue.h"
#include "dsp/reverb/response.h"
#include "dsp/reverb/type.h"

typedef struct {
    double type;
    Origin type_origin;
    char file[TEXT_SIZE]; /* empty for none */
    Origin file_origin;
    unsigned long file_changes;
    double format;
} ReverbPlan;

/* Each count of changes is how often that part has been set, since naming a file again reloads it.
 */
typedef struct {
    Venue venue;
    unsigned long venue_changes;
    char hrtf[TEXT_SIZE];
    Origin hrtf_origin;
    unsigned long hrtf_changes;
    double equalisation;
    ReverbPlan reverb;
} Plan;

/* Puts back from `good` each part of the plan that is still as it was in `failed`. */
void plan_undo(Plan *plan, const Plan *failed, const Plan *good);

/* Reads the plan's response at that rate; 0 is the file's own. If the plan's type is convolution,
 * it must suit the layout too. Release the response whatever the result. */
bool plan_read_response(const Plan *plan, const Audience *audience, unsigned sample_rate,
                        Response *response, Error *error);

/* The part of the scene that a rig and a reverb are built from. */
#pragma once

#include "config/venue.h"
#include "dsp/ambisonics/field.h"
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

typedef struct {
    double order;
    double decoder;
    double weights;
    double format;
    double is_open;
    bool has_fuma_input; /* whatever the format is: a file that says so */
    Origin origin;       /* of its last setting */
} AmbisonicPlan;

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
    AmbisonicPlan ambisonic;
} Plan;

/* Puts back from `good` each part of the plan that is still as it was in `failed`. */
void plan_undo(Plan *plan, const Plan *failed, const Plan *good);

/* Reads the plan's response at that rate; 0 is the file's own. If the plan's type is convolution,
 * it must suit the layout too. Release the response whatever the result. */
bool plan_read_response(const Plan *plan, const Audience *audience, unsigned sample_rate,
                        Response *response, Error *error);

bool plan_has_same_ambisonics(const Plan *first, const Plan *second);
/* How many channels of the Ambisonic bus are open to the outside, each way. */
size_t plan_outside_channels(const Plan *plan);
/* All but the decoder from a file. False if the settings do not go together. */
bool plan_to_field_setup(const Plan *plan, FieldSetup *setup, Error *error);

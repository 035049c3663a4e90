/* The part of the scene that a rig and a reverb are built from. */
#pragma once

#include "config/scene/venue.h"
#include "dsp/ambisonics/hoa_bus.h"
#include "dsp/graph/monitor_mode.h"
#include "dsp/reverb/response.h"
#include "dsp/reverb/type.h"

/* A file that a worker reads. */
typedef struct {
    char name[TEXT_SIZE];
    Origin origin;
    unsigned long stamp; /* new each time it is named, since naming it again reloads it */
} NamedFile;

typedef struct {
    double type;
    Origin type_origin;
    NamedFile file; /* with no name for none */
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

typedef struct {
    NamedFile hrtf;
    double equalisation;
    double taps;
    double radius;
    double has_near_field;
} BinauralPlan;

typedef struct {
    double mode;
    NamedFile equaliser; /* with no name for none */
} HeadphonesPlan;

typedef struct {
    Venue venue;
    unsigned long venue_changes; /* how often it has been set */
    BinauralPlan binaural;
    HeadphonesPlan headphones;
    ReverbPlan reverb;
    AmbisonicPlan ambisonic;
} Plan;

/* Puts back from `good` each part of the plan that is still as it was in `failed`. */
void plan_undo(Plan *plan, const Plan *failed, const Plan *good);

/* Reads the plan's response at that rate; 0 is the file's own. If the plan's type is convolution,
 * it must suit the layout too. Release the response whatever the result. */
bool plan_read_response(const Plan *plan, const ReturnLayout *return_layout, unsigned sample_rate,
                        Response *response, Error *error);

bool plan_has_same_ambisonics(const Plan *first, const Plan *second);
bool plan_has_same_hrtf(const BinauralPlan *first, const BinauralPlan *second);
bool plan_has_same_headphones(const Plan *first, const Plan *second);

/* Until `convolution` has a file, the reverb that is playing goes on. */
ReverbType plan_playable_reverb(const ReverbPlan *reverb, ReverbType playing);

/* MONITOR_OFF on headphones, where there are no loudspeakers to listen to. */
MonitorMode plan_monitor_mode(const Plan *plan);

/* Whether the phones' ports sound. */
bool plan_has_ears(const Plan *plan);
/* How many channels of the Ambisonic bus are open to the outside, each way. */
size_t plan_outside_channels(const Plan *plan);
/* All but the decoder from a file. False if the settings do not go together. */
bool plan_to_hoa_bus_setup(const Plan *plan, HoaBusSetup *setup, Error *error);

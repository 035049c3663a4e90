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
} ReverbConfig;

typedef struct {
    double order;
    double decoder;
    double weights;
    double format;
    double is_open;
    bool has_fuma_input; /* whatever the format is: a file that says so */
    Origin origin;       /* of its last setting */
} AmbisonicConfig;

typedef struct {
    NamedFile hrtf;
    double equalisation;
    double taps;
    double radius;
    double has_near_field;
} BinauralConfig;

typedef struct {
    double mode;
    NamedFile equaliser; /* with no name for none */
} HeadphonesConfig;

typedef struct {
    Venue venue;
    unsigned long venue_changes; /* how often it has been set */
    BinauralConfig binaural;
    HeadphonesConfig headphones;
    ReverbConfig reverb;
    AmbisonicConfig ambisonic;
} RigConfig;

/* Puts back from `good` each part of the plan that is still as it was in `failed`. */
void rig_config_undo(RigConfig *rig_config, const RigConfig *failed, const RigConfig *good);

/* Reads the plan's response at that rate; 0 is the file's own. If the plan's type is convolution,
 * it must suit the layout too. Release the response whatever the result. */
bool rig_config_read_response(const RigConfig *rig_config, const ReturnLayout *return_layout,
                              unsigned sample_rate, Response *response, Error *error);

bool rig_config_has_same_ambisonics(const RigConfig *first, const RigConfig *second);
bool rig_config_has_same_hrtf(const BinauralConfig *first, const BinauralConfig *second);
bool rig_config_has_same_headphones(const RigConfig *first, const RigConfig *second);

/* Until `convolution` has a file, the reverb that is playing goes on. */
ReverbType rig_config_playable_reverb(const ReverbConfig *reverb, ReverbType playing);

/* MONITOR_OFF on headphones, where there are no loudspeakers to listen to. */
MonitorMode rig_config_monitor_mode(const RigConfig *rig_config);

/* Whether the phones' ports sound. */
bool rig_config_has_ears(const RigConfig *rig_config);
/* How many channels of the Ambisonic bus are open to the outside, each way. */
size_t rig_config_outside_channels(const RigConfig *rig_config);
/* All but the decoder from a file. False if the settings do not go together. */
bool rig_config_to_hoa_bus_setup(const RigConfig *rig_config, HoaBusSetup *setup, Error *error);

/* The rig configuration is the part of the scene from which a rig and a reverb are built. */
#pragma once

#include "config/scene/venue.h"
#include "dsp/ambisonics/hoa_bus.h"
#include "dsp/graph/monitor_mode.h"
#include "dsp/reverb/response.h"
#include "dsp/reverb/type.h"

/* Names a file that a worker thread reads. */
typedef struct {
    char name[TEXT_SIZE];
    Origin origin;
    /* Changes each time that the file is named, because naming a file again reloads it. */
    unsigned long stamp;
} NamedFile;

typedef struct {
    double type;
    Origin type_origin;
    NamedFile file; /* The name is empty if there is no file. */
    double format;
} ReverbConfig;

typedef struct {
    double order;
    double decoder;
    double weights;
    double format;
    double is_open;
    /* This is true if an input file declares itself as FuMa, whatever `format` is. */
    bool has_fuma_input;
    /* Tells where the last Ambisonic setting came from. */
    Origin origin;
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
    NamedFile equaliser; /* The name is empty if there is no equaliser. */
} HeadphonesConfig;

typedef struct {
    Venue venue;
    unsigned long venue_changes; /* Counts how often the venue has been set. */

    /* Each setting from here on is made of doubles, or is a NamedFile. */
    BinauralConfig binaural;
    HeadphonesConfig headphones;
    ReverbConfig reverb;
    AmbisonicConfig ambisonic;
} RigConfig;

/* Reads the reverb's impulse response at `sample_rate`, or at the file's own rate if that is 0. If
 * the reverb type is convolution, the response must also suit the return layout. Release the
 * response whatever the result. */
bool rig_config_read_response(const RigConfig *rig_config, const ReturnLayout *return_layout,
                              unsigned sample_rate, ImpulseResponse *response, Error *error);

/* Returns the reverb type to play. If the type is `convolution` and no file has been set yet, the
 * reverb that is playing continues. If that reverb is itself a convolution, it is turned off. */
ReverbType rig_config_playable_reverb(const ReverbConfig *reverb, ReverbType playing);

/* Returns MONITOR_OFF if the layout is headphones, because there are no loudspeakers to monitor. */
MonitorMode rig_config_monitor_mode(const RigConfig *rig_config);

/* Returns true if the headphone ports carry sound. */
bool rig_config_has_headphone_output(const RigConfig *rig_config);
/* Returns the number of external channels of the Ambisonic bus in each direction, or 0 if the bus
 * is not open. */
size_t rig_config_external_channels(const RigConfig *rig_config);
/* Fills in all of `setup` except a decoder that comes from a file. Returns false if the settings
 * conflict. */
bool rig_config_to_hoa_bus_setup(const RigConfig *rig_config, HoaBusSetup *setup, Error *error);

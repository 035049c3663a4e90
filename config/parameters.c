#include "config/parameters.h"

#include <string.h>

#include "config/layouts.h"
#include "config/storage.h"
#include "hrtf/sofa.h"
#include "osc/udp.h"

#define FURTHEST 10000

static const Range azimuth = {"azimuth", "degrees", -180, 180, true};
static const Range elevation = {"elevation", "degrees", -90, 90, false};
static const Range distance = {"distance", "m", 0, FURTHEST, false};
static const Range x = {"x", "m", -FURTHEST, FURTHEST, false};
static const Range y = {"y", "m", -FURTHEST, FURTHEST, false};
static const Range z = {"z", "m", -FURTHEST, FURTHEST, false};
static const Range yaw = {"yaw", "degrees", -180, 180, true};
static const Range pitch = {"pitch", "degrees", -180, 180, true};
static const Range roll = {"roll", "degrees", -180, 180, true};
static const Range quaternion[] = {
    {"w", "", -1, 1, false},
    {"x", "", -1, 1, false},
    {"y", "", -1, 1, false},
    {"z", "", -1, 1, false},
};
static const Range gain = {"", "dB", SILENCE_DB, 24, false};
static const Range ceiling = {"", "dBFS", -60, 0, false};
static const Range spread = {"", "", 0, 100, false};
static const Range radius = {"", "m", 0.01, FURTHEST, false};
static const Range rolloff = {"", "", 0, 8, false};
static const Range smoothing = {"", "s", 0, 60, false};
static const Range source_count = {"", "", 1, MAX_SOURCES, false};
static const Range output = {"", "", 1, MAX_OUTPUTS, false};
static const Range output_or_own = {"", "", 0, MAX_OUTPUTS, false};
static const Range port = {"", "", 0, HIGHEST_PORT, false};
static const Range off_or_on = {"", "", 0, 1, false};

/* After `auto`, in the order of MethodNumber. */
static const char *const methods[] = {"auto", "vbap", "direct", NULL};
/* In the order of Equalisation. */
static const char *const equalisations[] = {"diffuse", "none", NULL};

/* What a row holds. */
#define NUMBERS(...) .type = TYPE_NUMBERS, .ranges = {__VA_ARGS__}
#define INTEGER(range) .type = TYPE_INTEGER, .ranges = {(range)}
#define SWITCH .type = TYPE_SWITCH, .ranges = {&off_or_on}
#define CHOICE(names) .type = TYPE_CHOICE, .choices = (names)
#define TEXT .type = TYPE_TEXT
#define COMMAND .type = TYPE_COMMAND

/* Where it is kept, by which functions of storage.c, and what the audio thread is sent. */
#define STORED(in, owner, field, how, sent)                                                        \
    .scope = (in), .offset = offsetof(owner, field), .storage = &(how), .control = (sent)
#define IN_SCENE(field, how, sent) STORED(SCOPE_SCENE, Scene, field, how, sent)
#define IN_SOURCE(field, how, sent) STORED(SCOPE_SOURCE, Source, field, how, sent)
#define IN_SPEAKER(field, how) STORED(SCOPE_SPEAKER, Speaker, field, how, CONTROL_NONE)
#define SOURCE_POSITION(in_form, first_coordinate)                                                 \
    IN_SOURCE(position, as_position, CONTROL_FIRST_COORDINATE), .form = (in_form),                 \
                                                                .first = (first_coordinate)

/* clang-format off */
const Parameter parameters[] = {
    {"/sources", "How many sources, and so inputs, there are.",
     "16", INTEGER(&source_count), .flags = AT_START_ONLY,
     IN_SCENE(source_count, as_source_count, CONTROL_NONE)},
    {"/layout", "A YAML file, or one of " LAYOUT_NAMES ".",
     "stereo", TEXT, .flags = REBUILDS,
     IN_SCENE(plan.venue, as_layout, CONTROL_NONE)},
    {"/smoothing", "How long a change takes when it has no glide time.",
     "0.02", NUMBERS(&smoothing),
     IN_SCENE(smoothing_seconds, as_number, CONTROL_NONE)},

    {"/source/N/name", "A label of up to 128 characters.",
     "\"\"", TEXT,
     IN_SOURCE(name, as_name, CONTROL_NONE)},
    {"/source/N/aed", "Position. A glide goes round, the shorter way.",
     "0 0 1", NUMBERS(&azimuth, &elevation, &distance), .flags = GLIDES,
     SOURCE_POSITION(FORM_POLAR, 0)},
    {"/source/N/azim", "Azimuth: 0 is front, positive is right.",
     "0", NUMBERS(&azimuth), .flags = GLIDES | IS_VIEW,
     SOURCE_POSITION(FORM_POLAR, 0)},
    {"/source/N/elev", "Elevation: positive is up.",
     "0", NUMBERS(&elevation), .flags = GLIDES | IS_VIEW,
     SOURCE_POSITION(FORM_POLAR, 1)},
    {"/source/N/dist", "Distance from the centre.",
     "1", NUMBERS(&distance), .flags = GLIDES | IS_VIEW,
     SOURCE_POSITION(FORM_POLAR, 2)},
    {"/source/N/xyz", "Position. A glide goes straight.",
     "0 1 0", NUMBERS(&x, &y, &z), .flags = GLIDES | IS_VIEW,
     SOURCE_POSITION(FORM_CARTESIAN, 0)},
    {"/source/N/x", "To the right.",
     "0", NUMBERS(&x), .flags = GLIDES | IS_VIEW,
     SOURCE_POSITION(FORM_CARTESIAN, 0)},
    {"/source/N/y", "To the front.",
     "1", NUMBERS(&y), .flags = GLIDES | IS_VIEW,
     SOURCE_POSITION(FORM_CARTESIAN, 1)},
    {"/source/N/z", "Up.",
     "0", NUMBERS(&z), .flags = GLIDES | IS_VIEW,
     SOURCE_POSITION(FORM_CARTESIAN, 2)},
    {"/source/N/gain", "Level. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     IN_SOURCE(gain_db, as_number, CONTROL_GAIN)},
    {"/source/N/mute", "Silences the source, soloed or not.",
     "0", SWITCH,
     IN_SOURCE(mute, as_number, CONTROL_MUTE)},
    {"/source/N/solo", "While any source is soloed, the others are silent.",
     "0", SWITCH,
     IN_SOURCE(solo, as_number, CONTROL_SOLO)},
    {"/source/N/method", "How it reaches the loudspeakers; auto is vbap. Headphones ignore it.",
     "auto", CHOICE(methods),
     IN_SOURCE(method, as_method, CONTROL_METHOD)},
    {"/source/N/speaker", "The output that direct plays from; 0 is the source's own number.",
     "0", INTEGER(&output_or_own),
     IN_SOURCE(direct_output, as_direct_output, CONTROL_DIRECT_OUTPUT)},
    {"/source/N/spread", "Width: 0 is a point, 100 is all loudspeakers alike.",
     "0", NUMBERS(&spread), .flags = GLIDES,
     IN_SOURCE(spread, as_number, CONTROL_SPREAD)},
    {"/source/N/radius", "Beyond it the level falls; inside it the image widens.",
     "1", NUMBERS(&radius), .flags = GLIDES,
     IN_SOURCE(radius, as_number, CONTROL_RADIUS)},
    {"/source/N/rolloff", "How fast the level falls: 1 is 6 dB for each doubling, 0 not at all.",
     "1", NUMBERS(&rolloff), .flags = GLIDES,
     IN_SOURCE(rolloff, as_number, CONTROL_ROLLOFF)},

    {"/listener/xyz", "Where the scene is heard from.",
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES, .form = FORM_CARTESIAN,
     IN_SCENE(listener.position, as_position, CONTROL_LISTENER_X)},
    {"/listener/ypr", "Turn right, then nose up, then right ear down.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES,
     IN_SCENE(listener.angles, as_angles, CONTROL_LISTENER_ROTATION)},
    {"/listener/quat", "The same rotation as a quaternion, right-handed about x, y and z.",
     "1 0 0 0", NUMBERS(&quaternion[0], &quaternion[1], &quaternion[2], &quaternion[3]),
     .flags = GLIDES | IS_VIEW,
     IN_SCENE(listener.angles, as_quaternion, CONTROL_LISTENER_ROTATION)},

    {"/speaker/N/aed", "Position.",
     NULL, NUMBERS(&azimuth, &elevation, &distance), .flags = REBUILDS,
     IN_SPEAKER(position, as_position)},
    {"/speaker/N/xyz", "Position.",
     NULL, NUMBERS(&x, &y, &z), .flags = REBUILDS | IS_VIEW, .form = FORM_CARTESIAN,
     IN_SPEAKER(position, as_position)},
    {"/speaker/N/out", "Its output number.",
     "N", INTEGER(&output), .flags = REBUILDS,
     IN_SPEAKER(output, as_number)},
    {"/speaker/N/sub", "A subwoofer is left out of panning; direct can reach it.",
     "0", SWITCH, .flags = REBUILDS,
     IN_SPEAKER(is_sub, as_number)},

    {"/binaural/hrtf", "The head for headphones: kemar, or a SOFA file.",
     KEMAR_NAME, TEXT, .flags = REBUILDS,
     IN_SCENE(plan.hrtf, as_hrtf, CONTROL_NONE)},
    {"/binaural/eq", "diffuse takes out the colour common to all directions; none leaves it.",
     "diffuse", CHOICE(equalisations), .flags = REBUILDS,
     IN_SCENE(plan.equalisation, as_number, CONTROL_NONE)},

    {"/master/gain", "Level of all outputs. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     IN_SCENE(master.gain_db, as_number, CONTROL_MASTER_GAIN)},
    {"/master/mute", "Silences all outputs.",
     "0", SWITCH,
     IN_SCENE(master.mute, as_number, CONTROL_MASTER_MUTE)},
    {"/master/dim", "Turns all outputs down by 20 dB.",
     "0", SWITCH,
     IN_SCENE(master.dim, as_number, CONTROL_MASTER_DIM)},
    {"/master/limiter", "Keeps every sample under the ceiling.",
     "1", SWITCH,
     IN_SCENE(master.limiter, as_number, CONTROL_LIMITER)},
    {"/master/ceiling", "The limiter's ceiling.",
     "-0.1", NUMBERS(&ceiling), .flags = GLIDES,
     IN_SCENE(master.ceiling_db, as_number, CONTROL_CEILING)},

    {"/panic", "Mutes the master. /master/mute 0 brings the sound back.",
     NULL, COMMAND,
     IN_SCENE(master.mute, as_switching_on, CONTROL_MASTER_MUTE)},
    {"/reply", "The port for this sender's answers; 0 is the one it sends from.",
     "0", INTEGER(&port), .service = SERVICE_REPLY},
    {"/status", "Answers with the daemon's figures, as name and value in turn.",
     NULL, COMMAND, .service = SERVICE_STATUS},
};
/* clang-format on */

const size_t parameter_count = COUNT_OF(parameters);

const Parameter *parameter_named(const char *address)
{
    for (size_t i = 0; i < parameter_count; i++) {
        if (strcmp(parameters[i].address, address) == 0) {
            return &parameters[i];
        }
    }
    return NULL;
}

size_t parameter_number_count(const Parameter *parameter)
{
    size_t count = 0;
    while (count < MAX_NUMBERS && parameter->ranges[count] != NULL) {
        count++;
    }
    return count;
}

bool parameter_has_default(const Parameter *parameter)
{
    return parameter->initial != NULL && parameter->storage != NULL &&
           parameter->scope != SCOPE_SPEAKER && (parameter->flags & IS_VIEW) == 0;
}

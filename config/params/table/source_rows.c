/* These rows cover a source's name, position, level and method. */
#include "config/params/table/rows.h"

static const Range radius = {"", "m", 0.01, MAX_DISTANCE, false};
static const Range rolloff = {"", "", 0, 8, false};
static const Range output_or_own = {"", "", 0, MAX_OUTPUTS, false};

static const char *const methods[] = {
    "auto",
    [1 + METHOD_VBAP] = "vbap",
    [1 + METHOD_DIRECT] = "direct",
    [1 + METHOD_CHOWNING] = "chowning",
    [1 + METHOD_MOORE] = "moore",
    [1 + METHOD_DBAP] = "dbap",
    [1 + METHOD_AMBISONIC] = "ambisonic",
    [1 + METHOD_WFS] = "wfs",
    [1 + METHOD_ITD] = "itd",
    [1 + METHOD_TRANSAURAL] = "transaural",
    NULL,
};
_Static_assert(COUNT_OF(methods) == 1 + METHOD_LFE + 1, "all but the beds' methods have names");

#define SOURCE_POSITION(in_form, first_coordinate)                                                 \
    IN_SOURCE(position, as_position), POSITION(in_form),                                           \
        .first = (first_coordinate), .change = CHANGE_POSITION, .score_rule = REPEAT_ALWAYS

/* clang-format off */
static const Parameter rows[] = {
    {"/source/N/name", "A label of up to 128 characters.",
     "\"\"", TEXT,
     IN_SOURCE(name, as_name)},
    {"/source/N/colour", "A colour for controllers to show it in.",
     "\"\"", TEXT, .usage = "#rrggbb",
     IN_SOURCE(colour, as_colour)},
    /* A scene that was saved without ports must not disconnect the microphones. */
    {"/source/N/port", "A JACK port to connect to its input, whenever that port is there.",
     "\"\"", TEXT, .recall_rule = ON_RECALL_NEVER_CLEAR,
     IN_SOURCE(port, as_port)},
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
    {"/source/N/parked", "Silences it until it is next given a position.",
     "0", SWITCH, .score_rule = REPEAT_UNLESS_ZERO,
     IN_SOURCE(is_parked, as_mute), FEEDS_SOURCE_PARAM(mute, RAMP_LINEAR)},
    {"/source/N/scale", "The distance that 1 stands for in ADM-OSC and SpatGRIS messages.",
     "1", NUMBERS(&radius),
     IN_SOURCE(scale, as_plain)},
};

static const Parameter param_rows[] = {
    {"/source/N/gain", "Level. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES, .score_rule = REPEAT_ALWAYS,
     SOURCE_PARAM(gain_db, RAMP_LEVEL)},
    {"/source/N/mute", "Silences the source, soloed or not.",
     "0", SWITCH,
     IN_SOURCE(mute, as_mute), FEEDS_SOURCE_PARAM(mute, RAMP_LINEAR)},
    {"/source/N/solo", "While any source is soloed, the others are silent.",
     "0", SWITCH,
     SOURCE_PARAM(solo, RAMP_LINEAR)},
    {"/source/N/method", "How it reaches the loudspeakers; auto is vbap.",
     "auto", CHOICE(methods),
     IN_SOURCE(method, as_method), FEEDS_SOURCE_PARAM(method, RAMP_CROSSFADE)},
    {"/source/N/speaker", "The output that direct plays from; 0 is the source's own number.",
     "0", INTEGER(&output_or_own),
     IN_SOURCE(direct_output, as_direct_output), FEEDS_SOURCE_PARAM(output, RAMP_CROSSFADE)},
    {"/source/N/upmix", "It is that channel of a stereo pair, and feeds a centre and surrounds.",
     "none", CHOICE(pair_sides),
     SOURCE_CHOICE(upmix)},
    {"/source/N/plane", "Under wfs, it is a plane wave from its direction.",
     "0", SWITCH,
     SOURCE_PARAM(plane, RAMP_LINEAR)},
    {"/source/N/spread", "Width: 0 is a point, 100 is all loudspeakers alike.",
     "0", NUMBERS(&percentage), .flags = GLIDES,
     SOURCE_PARAM(spread_percent, RAMP_LINEAR)},
    {"/source/N/radius", "Beyond it the level falls; inside it the image widens.",
     "1", NUMBERS(&radius), .flags = GLIDES,
     SOURCE_PARAM(radius, RAMP_LINEAR)},
    {"/source/N/rolloff", "How fast the level falls: 1 is 6 dB for each doubling, 0 not at all.",
     "1", NUMBERS(&rolloff), .flags = GLIDES,
     SOURCE_PARAM(rolloff, RAMP_LINEAR)},
    {"/source/N/doppler", "Gives the sound its time of travel, and so a Doppler shift.",
     "0", SWITCH,
     SOURCE_PARAM(doppler, RAMP_NONE)},
    {"/source/N/air", "A factor on what the air absorbs beyond the radius.",
     "1", NUMBERS(&air), .flags = GLIDES,
     SOURCE_PARAM(air, RAMP_LINEAR)},
    {"/source/N/yaw", "Where it faces: 0 is to the front, positive is right.",
     "0", NUMBERS(&facing), .flags = GLIDES,
     SOURCE_PARAM(yaw_deg, RAMP_ANGLE)},
    {"/source/N/back", "How it radiates: 1 is all round; straight behind, the gain is its square.",
     "1", NUMBERS(&fraction), .flags = GLIDES,
     SOURCE_PARAM(back, RAMP_LINEAR)},
    {"/source/N/send", "Level into the reverb. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     SOURCE_PARAM(send_db, RAMP_LEVEL)},
    {"/source/N/reflections", "Whether the walls' reflections of it are heard.",
     "1", SWITCH,
     SOURCE_PARAM(reflections, RAMP_LINEAR)},
};
/* clang-format on */
_Static_assert(COUNT_OF(param_rows) == SOURCE_PARAM_COUNT,
               "each field of SourceParams needs one row in param_rows");

const Rows source_table = {rows, COUNT_OF(rows)};
const Rows source_param_table = {param_rows, COUNT_OF(param_rows)};

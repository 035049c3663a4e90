/* These rows cover the room and the reverb. */
#include "config/params/table/rows.h"

static const Range sides[] = {
    {"width", "m", MIN_ROOM_SIZE, MAX_ROOM_SIZE, false},
    {"depth", "m", MIN_ROOM_SIZE, MAX_ROOM_SIZE, false},
    {"height", "m", MIN_ROOM_SIZE, MAX_ROOM_SIZE, false},
};
static const Range order = {"", "", 0, MAX_REFLECTION_ORDER, false};
static const Range bands[] = {
    {"low", "", 0, 1, false},
    {"mid", "", 0, 1, false},
    {"high", "", 0, 1, false},
};
static const Range temperature = {"", "°C", -20, 50, false};
static const Range humidity = {"", "%", 0, 100, false};
static const Range t60 = {"", "s", SHORTEST_T60_SECONDS, LONGEST_T60_SECONDS, false};
static const Range decay_ratio = {"", "", 0.1, 10, false};
static const Range predelay = {"", "s", 0, LONGEST_PREDELAY_SECONDS, false};

static const char *const reverb_types[] = {
    [REVERB_OFF] = "off",
    [REVERB_FDN] = "fdn",
    [REVERB_CONVOLUTION] = "convolution",
    [REVERB_SCHROEDER] = "schroeder",
    [REVERB_MOORER] = "moorer",
    [REVERB_JCREV] = "jcrev",
    NULL,
};
static const char *const response_formats[] = {
    [RESPONSE_AUTO] = "auto",
    [RESPONSE_SPEAKERS] = "speakers",
    [RESPONSE_AMBIX] = "ambix",
    [RESPONSE_FUMA] = "fuma",
    NULL,
};

#define SIDES NUMBERS(&sides[0], &sides[1], &sides[2])
#define ABSORPTION                                                                                 \
    "0.2 0.2 0.2", NUMBERS(&bands[0], &bands[1], &bands[2]), .flags = GLIDES | BROADCASTS
#define WALL(wall)                                                                                 \
    ABSORPTION, .score_rule = REPEAT_WITH_ABSORPTION,                                              \
                SCENE_PARAM(space.absorption[wall], RAMP_LINEAR)

/* clang-format off */
static const Parameter rows[] = {
    {"/room/size", "The room's sides, along x, y and z.",
     "20 30 10", SIDES, .flags = GLIDES, POSITION(FORM_CARTESIAN),
     IN_SCENE(room.size, as_position), .change = CHANGE_ROOM_SIZE},
    {"/room/offset", "Where the middle of the room is.",
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES, POSITION(FORM_CARTESIAN),
     IN_SCENE(room.offset, as_position), .change = CHANGE_ROOM_OFFSET},
    {"/room/now/size", "The sides at this moment, whatever has changed them.",
     NULL, SIDES, .reading = READING_ROOM_SIZE},
    {"/room/now/own", "The same, before any mapping.",
     NULL, SIDES, .reading = READING_OWN_ROOM_SIZE},
    {"/room/now/offset", "The middle at this moment.",
     NULL, NUMBERS(&x, &y, &z), .reading = READING_ROOM_OFFSET},
    {"/room/order", "The most walls that a reflection meets: 0, 6, 24 or 62 images a source.",
     "0", INTEGER(&order),
     IN_SCENE(room.order, as_order), FEEDS_SCENE_PARAM(space.order_weights, RAMP_LINEAR)},
    {"/room/absorption", "Sets all six walls: the energy they absorb at 125 Hz, 1 kHz and 8 kHz.",
     ABSORPTION,
     IN_SCENE(room.absorption, as_all_walls), FEEDS_SCENE_PARAM(space.absorption, RAMP_LINEAR)},
    {"/room/wall/left", "Its absorption.", WALL(WALL_LEFT)},
    {"/room/wall/right", "Its absorption.", WALL(WALL_RIGHT)},
    {"/room/wall/front", "Its absorption.", WALL(WALL_FRONT)},
    {"/room/wall/back", "Its absorption.", WALL(WALL_BACK)},
    {"/room/wall/floor", "Its absorption.", WALL(WALL_FLOOR)},
    {"/room/wall/ceiling", "Its absorption.", WALL(WALL_CEILING)},
    {"/room/temperature", "Sets the speed of sound, and with the humidity what the air absorbs.",
     "20", NUMBERS(&temperature), .flags = GLIDES,
     SCENE_PARAM(space.climate.temperature_celsius, RAMP_LINEAR)},
    {"/room/humidity", "Relative humidity.",
     "50", NUMBERS(&humidity), .flags = GLIDES,
     SCENE_PARAM(space.climate.humidity_percent, RAMP_LINEAR)},
    {"/moore/occlusion", "Whether the inner room of moore cuts the rays that cross it.",
     "1", SWITCH,
     SCENE_PARAM(space.occlusion, RAMP_LINEAR)},

    {"/reverb/type", "The reverberator. convolution takes over once there is a file.",
     "off", CHOICE(reverb_types), .flags = REBUILDS,
     IN_SCENE(rig_config.reverb.type, as_reverb_type)},
    {"/reverb/t60", "The time to die away by 60 dB, at 1 kHz.",
     "2", NUMBERS(&t60), .flags = GLIDES,
     SCENE_PARAM(reverb.t60_seconds, RAMP_LINEAR)},
    {"/reverb/low", "For fdn: the time at 125 Hz, over that at 1 kHz.",
     "1", NUMBERS(&decay_ratio), .flags = GLIDES,
     SCENE_PARAM(reverb.low_ratio, RAMP_LINEAR)},
    {"/reverb/high", "For fdn: the time at 8 kHz, over that at 1 kHz.",
     "0.5", NUMBERS(&decay_ratio), .flags = GLIDES,
     SCENE_PARAM(reverb.high_ratio, RAMP_LINEAR)},
    {"/reverb/follow", "Takes those three from the room's size, walls and air instead.",
     "0", SWITCH,
     SCENE_PARAM(reverb.follow, RAMP_LINEAR)},
    {"/reverb/gain", "At 0 dB it has the energy of a source at its radius.",
     "-12", NUMBERS(&gain), .flags = GLIDES,
     SCENE_PARAM(reverb.gain_db, RAMP_LEVEL)},
    {"/reverb/now/gain", LEVEL_NOW(SCOPE_SCENE, SCENE_PARAM_ID(reverb.gain_db))},
    /* With RAMP_DELAY, a glide just after a plain change would sound different from the release.
     * So scene_smoothing.c skips the smoothing of this ramp instead. */
    {"/reverb/predelay", "How much later it starts.",
     "0", NUMBERS(&predelay), .flags = GLIDES,
     SCENE_PARAM(reverb.predelay_seconds, RAMP_LINEAR)},
    {"/reverb/file", "For convolution: a sound file with an impulse response of up to 60 s.",
     "\"\"", TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SCENE(rig_config.reverb.file, as_named_file)},
    {"/reverb/format", "What that file's channels are; auto goes by their number.",
     "auto", CHOICE(response_formats), .flags = REBUILDS,
     IN_SCENE(rig_config.reverb.format, as_plain)},
};
/* clang-format on */

const Rows room_table = {rows, COUNT_OF(rows)};

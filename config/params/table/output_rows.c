/* These rows cover the headphones and the master. */
#include "config/params/table/rows.h"
#include "hrtf/files/load.h"
#include "hrtf/prepare.h"

static const Range ceiling = {"", "dBFS", -60, 0, false};
static const Range taps = {"", "", 0, LONGEST_MEASUREMENT_SECONDS *MAX_SAMPLE_RATE, false};
static const Range head_radius = {"", "m", 0.04, 0.15, false};

static const char *const monitor_modes[] = {
    [MONITOR_OFF] = "off",
    [MONITOR_SPEAKERS] = "speakers",
    [MONITOR_SOURCES] = "sources",
    NULL,
};
static const char *const equalisations[] = {
    [EQUALISATION_DIFFUSE] = "diffuse",
    [EQUALISATION_NONE] = "none",
    NULL,
};

/* clang-format off */
static const Parameter rows[] = {
    {"/binaural/hrtf", "The head: " HRTF_NAMES ", " HRTF_FORMATS ".",
     KEMAR_NAME, TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SCENE(rig_config.binaural.hrtf, as_hrtf)},
    {"/binaural/eq", "diffuse takes out the colour common to all directions; none leaves it.",
     "diffuse", CHOICE(equalisations), .flags = REBUILDS,
     IN_SCENE(rig_config.binaural.equalisation, as_plain)},
    {"/binaural/taps", "Cuts the responses to so many frames, to save time; 0 keeps them whole.",
     "0", INTEGER(&taps), .flags = REBUILDS,
     IN_SCENE(rig_config.binaural.taps, as_plain)},
    {"/binaural/head", "The radius of the two models, and of the near field's sphere.",
     "0.0875", NUMBERS(&head_radius), .flags = REBUILDS,
     IN_SCENE(rig_config.binaural.radius, as_plain)},
    {"/binaural/near", "Whether a near source sounds near; 0 uses the furthest responses alone.",
     "1", SWITCH, .flags = REBUILDS,
     IN_SCENE(rig_config.binaural.has_near_field, as_plain)},
    {"/headphones/mode", "What the phones play beside loudspeakers: their feeds, or the scene.",
     "off", CHOICE(monitor_modes), .flags = REBUILDS,
     IN_SCENE(rig_config.headphones.mode, as_plain)},
    {"/headphones/gain", "Level of the headphones alone. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     SCENE_PARAM(headphones.gain_db, RAMP_LEVEL)},
    {"/headphones/now/gain", LEVEL_NOW(SCOPE_SCENE, SCENE_PARAM_ID(headphones.gain_db))},
    {"/headphones/eq", "Their correction: an AutoEQ .txt file, or a sound file of up to 2 s.",
     "\"\"", TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SCENE(rig_config.headphones.equaliser, as_named_file)},
    {"/headphones/widen", "Moves a mix out of the head, with crossfeed and short echoes.",
     "0", NUMBERS(&percentage), .flags = GLIDES,
     SCENE_PARAM(headphones.widen_percent, RAMP_LINEAR)},
    {"/master/gain", "Level of all outputs. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     SCENE_PARAM(master.gain_db, RAMP_LEVEL)},
    {"/master/now/gain", LEVEL_NOW(SCOPE_SCENE, SCENE_PARAM_ID(master.gain_db))},
    /* A panic stays in force through a recall. */
    {"/master/mute", "Silences all outputs.",
     "0", SWITCH, .recall_rule = ON_RECALL_NEVER_CLEAR,
     SCENE_PARAM(master.mute, RAMP_LINEAR)},
    {"/master/dim", "Turns all outputs down by 20 dB.",
     "0", SWITCH,
     SCENE_PARAM(master.dim, RAMP_LINEAR)},
    {"/master/limiter", "Keeps every sample under the ceiling.",
     "1", SWITCH,
     SCENE_PARAM(master.limiter, RAMP_LINEAR)},
    {"/master/ceiling", "The limiter's ceiling.",
     "-0.1", NUMBERS(&ceiling), .flags = GLIDES,
     SCENE_PARAM(master.ceiling_db, RAMP_LINEAR)},
};
/* clang-format on */

const Rows output_table = {rows, COUNT_OF(rows)};

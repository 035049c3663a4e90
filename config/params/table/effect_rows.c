/* These rows cover the analysis and processing of a source's input: followers, their mappings, and
 * inserts. */
#include "config/params/table/rows.h"
#include "dsp/inserts/pitch_class_sets.h"

static const Range hertz = {"", "Hz", 0, 20000, false};
static const Range level = {"", "dBFS", SILENCE_DB, 0, false};
static const Range smoothing = {"", "s", 0, 60, false};
static const Range pitches[] = {
    {"low", "Hz", 20, 20000, false},
    {"high", "Hz", 20, 20000, false},
};
static const Range spiral_level[] = {
    {"quiet", "dBFS", SILENCE_DB, 0, false},
    {"loud", "dBFS", SILENCE_DB, 0, false},
};
static const Range scaling[] = {
    {"input from", "", -20000, 20000, false},
    {"to", "", -20000, 20000, false},
    {"output from", "", -MAX_DISTANCE, MAX_DISTANCE, false},
    {"to", "", -MAX_DISTANCE, MAX_DISTANCE, false},
};
static const Range ring_frequency = {"", "Hz", 0, HIGHEST_RING_HZ, false};
static const Range comb_frequency = {"", "Hz", LOWEST_COMB_HZ, HIGHEST_COMB_HZ, false};
static const Range comb_t60 = {"", "s", SHORTEST_COMB_SECONDS, LONGEST_COMB_SECONDS, false};
static const Range semitones = {"", "semitones", -WIDEST_TRANSPOSITION, WIDEST_TRANSPOSITION,
                                false};
static const Range wait = {"", "s", 0, 10, false};
static const Range voice_gain = {"", "dB", SILENCE_DB, LOUDEST_VOICE_DB, false};
static const Range grain_rate = {"", "a second", FEWEST_GRAINS_PER_SECOND, MAX_GRAINS_PER_SECOND,
                                 false};
static const Range grain_lengths[] = {
    {"shortest", "s", SHORTEST_GRAIN_SECONDS, LONGEST_GRAIN_SECONDS, false},
    {"longest", "s", SHORTEST_GRAIN_SECONDS, LONGEST_GRAIN_SECONDS, false},
};
static const Range grain_memory = {"", "s", 0, LONGEST_GRAIN_MEMORY_SECONDS, false};

static const char *const mapping_inputs[] = {
    [MAPPING_INPUT_NONE] = "none",
    [MAPPING_INPUT_PITCH] = "pitch",
    [MAPPING_INPUT_LEVEL] = "level",
    [MAPPING_INPUT_TONALNESS] = "tonalness",
    [MAPPING_INPUT_FIRST_COORDINATE] = "azim",
    "elev",
    "dist",
    "x",
    "y",
    "z",
    NULL,
};
static const char *const mapping_outputs[MAPPING_OUTPUT_COUNT + 1] = {
    [MAPPING_OUTPUT_NONE] = "none",
    [MAPPING_OUTPUT_AZIMUTH] = "azim",
    [MAPPING_OUTPUT_ELEVATION] = "elev",
    [MAPPING_OUTPUT_DISTANCE] = "dist",
    [MAPPING_OUTPUT_X] = "x",
    [MAPPING_OUTPUT_Y] = "y",
    [MAPPING_OUTPUT_Z] = "z",
    [MAPPING_OUTPUT_ROOM_WIDTH] = "room/width",
    [MAPPING_OUTPUT_ROOM_DEPTH] = "room/depth",
    [MAPPING_OUTPUT_ROOM_HEIGHT] = "room/height",
    [MAPPING_OUTPUT_ROOM_SCALE] = "room/scale",
    [MAPPING_OUTPUT_RING_FREQUENCY] = "ring/frequency",
    [MAPPING_OUTPUT_RING_MIX] = "ring/mix",
    [MAPPING_OUTPUT_COMB_SEMITONES] = "comb/semitones",
    [MAPPING_OUTPUT_COMB_T60] = "comb/t60",
    [MAPPING_OUTPUT_COMB_DAMPING] = "comb/damping",
    [MAPPING_OUTPUT_COMB_MIX] = "comb/mix",
    [MAPPING_OUTPUT_TRANSPOSE_SEMITONES] = "transpose/semitones",
    [MAPPING_OUTPUT_TRANSPOSE_MIX] = "transpose/mix",
    [MAPPING_OUTPUT_HARMONY_GAIN] = "harmony/gain",
    [MAPPING_OUTPUT_GRAINS_RATE] = "grains/rate",
    [MAPPING_OUTPUT_GRAINS_LENGTH] = "grains/length",
    [MAPPING_OUTPUT_GRAINS_MEMORY] = "grains/memory",
    [MAPPING_OUTPUT_GRAINS_MIX] = "grains/mix",
};
static const char *const inserts[] = {
    [INSERT_NONE] = "none",
    [INSERT_RING] = "ring",
    [INSERT_COMB] = "comb",
    [INSERT_TRANSPOSE] = "transpose",
    [INSERT_HARMONY] = "harmony",
    [INSERT_GRAINS] = "grains",
    NULL,
};
static const char *const voicings[] = {
    [VOICING_ABOVE] = "above",
    [VOICING_BELOW] = "below",
    [VOICING_CLOSE] = "close",
    NULL,
};

#define MIX(insert)                                                                                \
    "1", NUMBERS(&fraction), .flags = GLIDES, OBJECT_PARAM(rack.insert.mix, RAMP_LINEAR)

/* clang-format off */
#define MAPPING_ROWS(number) \
    {"/source/N/follow/" #number "/from", "What this mapping follows.", \
     "none", CHOICE(mapping_inputs), OBJECT_PARAM(mappings[(number) - 1].input_kind, RAMP_NONE)}, \
    {"/source/N/follow/" #number "/to", "What it drives.", \
     "none", CHOICE(mapping_outputs), \
     OBJECT_PARAM(mappings[(number) - 1].output_kind, RAMP_NONE)}, \
    {"/source/N/follow/" #number "/range", "Two values of the one, and what they give the other.", \
     "0 1 0 1", NUMBERS(&scaling[0], &scaling[1], &scaling[2], &scaling[3]), .flags = GLIDES, \
     OBJECT_PARAM(mappings[(number) - 1].scaling, RAMP_LINEAR)}, \
    {"/source/N/follow/" #number "/smoothing", "How long it takes over a step.", \
     "0.1", NUMBERS(&smoothing), \
     OBJECT_PARAM(mappings[(number) - 1].smoothing_seconds, RAMP_NONE)}

static const Parameter rows[] = {
    {"/source/N/input", "The source whose input and file it plays; 0 is its own.",
     "0", INTEGER(&own_or_other_source), .flags = ALWAYS_DUMPED | NAMES_SOURCES,
     OBJECT_PARAM(input, RAMP_NONE)},

    {"/source/N/follow/active", "Runs the follower, even if nothing is mapped to it.",
     "0", SWITCH, OBJECT_PARAM(follows, RAMP_NONE)},
    {"/source/N/follow/input", "The source whose input it listens to; 0 is what this one plays.",
     "0", INTEGER(&own_or_other_source), .flags = NAMES_SOURCES,
     OBJECT_PARAM(followed_input, RAMP_NONE)},
    {"/source/N/follow/threshold", "A fainter sound has no pitch.",
     "-50", NUMBERS(&level), OBJECT_PARAM(threshold.level_db, RAMP_NONE)},
    {"/source/N/follow/clarity", "Nor has a sound of less tonalness.",
     "0.8", NUMBERS(&fraction), OBJECT_PARAM(threshold.tonalness, RAMP_NONE)},
    {"/source/N/follow/compass", "Nor a tone outside these, such as hum.",
     "52 5000", NUMBERS(&pitches[0], &pitches[1]), OBJECT_PARAM(threshold.lowest_hz, RAMP_NONE)},
    {"/source/N/follow/pitch", "The pitch that is sounding; 0 for none.",
     NULL, NUMBERS(&hertz), READING(READING_PITCH)},
    {"/source/N/follow/level", "The input's RMS level.",
     NULL, NUMBERS(&level), READING(READING_LEVEL)},
    {"/source/N/follow/tonalness", "0 is noise or silence, and 1 a steady tone.",
     NULL, NUMBERS(&fraction), READING(READING_TONALNESS)},

    {"/source/N/follow/register/active", "Places it by pitch: C in front, 30 degrees a semitone.",
     "0", SWITCH, .flags = GLIDES, OBJECT_PARAM(spiral.is_active, RAMP_NONE)},
    {"/source/N/follow/register/pitch", "How that spiral rises.",
     "65.4 2093 0 60", NUMBERS(&pitches[0], &pitches[1], &elevation, &elevation),
     .flags = GLIDES, OBJECT_PARAM(spiral.elevation, RAMP_LINEAR)},
    {"/source/N/follow/register/level", "How far away a quiet note is, and a loud one.",
     "-50 -20 3 1", NUMBERS(&spiral_level[0], &spiral_level[1], &distance, &distance),
     .flags = GLIDES, OBJECT_PARAM(spiral.distance, RAMP_LINEAR)},
    {"/source/N/follow/register/air", "The least air while it is active, so that far is dull.",
     "50", NUMBERS(&air), .flags = GLIDES, OBJECT_PARAM(spiral.air, RAMP_LINEAR)},
    {"/source/N/follow/register/ypr", "Turns the spiral.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES,
     OBJECT_PARAM(spiral.angles_deg, RAMP_ANGLE)},
    {"/source/N/follow/register/shift", "Then moves it.",
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES, OBJECT_PARAM(spiral.shift, RAMP_LINEAR)},
    {"/source/N/follow/register/smoothing", "How long it takes from note to note.",
     "0.1", NUMBERS(&smoothing), OBJECT_PARAM(spiral.smoothing_seconds, RAMP_NONE)},
    MAPPING_ROWS(1),
    MAPPING_ROWS(2),
    MAPPING_ROWS(3),
    MAPPING_ROWS(4),

    {"/source/N/fx/chain", "The inserts that it goes through, in their order.",
     "none", CHOICE(inserts), .max_items = MAX_INSERTS,
     .usage = "any of ring, comb, transpose, harmony and grains; or none",
     OBJECT_PARAM_AS(SCOPE_SOURCE, rack.chain, as_chain, RAMP_NONE)},
    {"/source/N/fx/ring/frequency", "Of the sine that the sound is multiplied by.",
     "100", NUMBERS(&ring_frequency), .flags = GLIDES,
     OBJECT_PARAM(rack.ring.frequency_hz, RAMP_LINEAR)},
    {"/source/N/fx/ring/mix", "0 is the input alone, and 1 the effect alone.", MIX(ring)},
    {"/source/N/fx/comb/frequencies", "Each comb rings at one, and at its multiples.",
     "220", NUMBERS(&comb_frequency), .max_items = MAX_COMBS,
     OBJECT_PARAM(rack.comb.frequencies_hz, RAMP_NONE)},
    {"/source/N/fx/comb/semitones", "Moves them all.",
     "0", NUMBERS(&semitones), .flags = GLIDES, OBJECT_PARAM(rack.comb.semitones, RAMP_LINEAR)},
    {"/source/N/fx/comb/t60", "Their time to die away by 60 dB.",
     "1", NUMBERS(&comb_t60), .flags = GLIDES, OBJECT_PARAM(rack.comb.t60_seconds, RAMP_LINEAR)},
    {"/source/N/fx/comb/damping", "How much sooner their higher peaks do.",
     "0", NUMBERS(&fraction), .flags = GLIDES, OBJECT_PARAM(rack.comb.damping, RAMP_LINEAR)},
    {"/source/N/fx/comb/mix", "As for the ring.", MIX(comb)},
    {"/source/N/fx/transpose/semitones", "The interval.",
     "0", NUMBERS(&semitones), .flags = GLIDES,
     OBJECT_PARAM(rack.transpose.semitones, RAMP_LINEAR)},
    {"/source/N/fx/transpose/mix", "As for the ring.", MIX(transpose)},

    {"/source/N/fx/harmony/set", "The pitch-class set that a note is made into.",
     "4-15", CHOICE(pitch_class_set_names), .usage = "Forte's 3-1 to 3-12, or 4-1 to 4-29",
     OBJECT_PARAM(rack.harmony.set, RAMP_NONE)},
    {"/source/N/fx/harmony/vary", "1 transposes and inverts it at random; 0 builds it on the note.",
     "1", SWITCH, OBJECT_PARAM(rack.harmony.varies, RAMP_NONE)},
    {"/source/N/fx/harmony/voicing", "Where the voices lie: within an octave, or a tritone.",
     "above", CHOICE(voicings), OBJECT_PARAM(rack.harmony.voicing, RAMP_NONE)},
    {"/source/N/fx/harmony/wait", "A shorter note passes by itself.",
     "0.25", NUMBERS(&wait), OBJECT_PARAM(rack.harmony.wait_seconds, RAMP_NONE)},
    /* RAMP_LEVEL would change the sound of released pieces. */
    {"/source/N/fx/harmony/gain", "Of each voice.",
     "-3", NUMBERS(&voice_gain), .flags = GLIDES, OBJECT_PARAM(rack.harmony.gain_db, RAMP_LINEAR)},
    {"/source/N/fx/harmony/voices", "The sources that play them, lowest first; else this one does.",
     "none", INTEGER(&source_count), .max_items = MAX_HARMONY_VOICES, .flags = NAMES_SOURCES,
     OBJECT_PARAM(rack.harmony.voices, RAMP_NONE)},
    {"/source/N/fx/harmony/seed", "Chooses the chords.",
     "1", INTEGER(&seed), OBJECT_PARAM(rack.harmony.seed, RAMP_NONE)},

    {"/source/N/fx/grains/rate", "How many grains there are, while a voice is free.",
     "10", NUMBERS(&grain_rate), .flags = GLIDES,
     OBJECT_PARAM(rack.grains.per_second, RAMP_LINEAR)},
    {"/source/N/fx/grains/length", "How long they are.",
     "0.04 0.12", NUMBERS(&grain_lengths[0], &grain_lengths[1]), .flags = GLIDES,
     OBJECT_PARAM(rack.grains.seconds, RAMP_LINEAR)},
    {"/source/N/fx/grains/memory", "How far back in the input a grain may begin.",
     "0", NUMBERS(&grain_memory), .flags = GLIDES,
     OBJECT_PARAM(rack.grains.memory_seconds, RAMP_LINEAR)},
    {"/source/N/fx/grains/form", "The coordinates of the zone.",
     "aed", CHOICE(forms), OBJECT_PARAM(grain_form, RAMP_NONE)},
    {"/source/N/fx/grains/zone", "Where the grains fall.",
     "-180 180 0 0 1 1", ZONE, OBJECT_PARAM(grain_zone, RAMP_LINEAR)},
    {"/source/N/fx/grains/voices", "The sources that play them, one at a time each; else this one.",
     "none", INTEGER(&source_count), .max_items = MAX_GRAIN_VOICES, .flags = NAMES_SOURCES,
     OBJECT_PARAM(rack.grains.voices, RAMP_NONE)},
    {"/source/N/fx/grains/mix", "As for the ring.", MIX(grains)},
    {"/source/N/fx/grains/seed", "Chooses their times, lengths and places.",
     "1", INTEGER(&seed), OBJECT_PARAM(rack.grains.seed, RAMP_NONE)},
};
/* clang-format on */

const Rows effect_table = {rows, COUNT_OF(rows)};

/* These rows cover the loudspeakers, and the methods that play on them. */
#include "config/params/table/rows.h"
#include "dsp/speakers/strip.h"

static const Range speaker_delay = {"", "s", 0, LONGEST_SPEAKER_DELAY_SECONDS, false};
static const Range cutoff = {"", "Hz", 0, 1000, false};
static const Range ambisonic_order = {"", "", 1, MAX_AMBISONIC_ORDER, false};
static const Range blur = {"", "m", 0, 100, false};
static const Range output = {"", "", 1, MAX_OUTPUTS, false};

static const char *const decoders[] = {
    [DECODER_AUTO] = "auto",         [DECODER_ALLRAD] = "allrad",
    [DECODER_SAMPLING] = "sampling", [DECODER_MODE_MATCHING] = "modematch",
    [DECODER_FILE] = "file",         NULL,
};
static const char *const weightings[] = {
    [WEIGHTS_MAX_RE] = "maxre",
    [WEIGHTS_BASIC] = "basic",
    [WEIGHTS_IN_PHASE] = "inphase",
    [WEIGHTS_DUAL] = "dual",
    NULL,
};
static const char *const bus_formats[] = {
    [FORMAT_AMBIX] = "ambix",
    [FORMAT_FUMA] = "fuma",
    NULL,
};

#define IN_SPEAKER(field, how) STORED(SCOPE_SPEAKER, VenueSpeaker, field, how)
#define TRIM(trim, with_ramp) IN_SPEAKER(trims[trim], as_trim), FEEDS(CHANGE_TRIM, trim, with_ramp)

/* clang-format off */
static const Parameter rows[] = {
    {"/speaker/N/name", "A label of up to 128 characters.",
     "\"\"", TEXT, .flags = REBUILDS,
     IN_SPEAKER(name, as_name)},
    {"/speaker/N/aed", "Position.",
     NULL, NUMBERS(&azimuth, &elevation, &distance), .flags = REBUILDS, POSITION(FORM_POLAR),
     IN_SPEAKER(position, as_position)},
    {"/speaker/N/xyz", "Position.",
     NULL, NUMBERS(&x, &y, &z), .flags = REBUILDS | IS_VIEW, POSITION(FORM_CARTESIAN),
     IN_SPEAKER(position, as_position)},
    {"/speaker/N/out", "Its output number.",
     "N", INTEGER(&output), .flags = REBUILDS,
     IN_SPEAKER(output, as_plain)},
    {"/speaker/N/port", "The JACK port that its output goes to, if not the card's of that number.",
     "\"\"", TEXT, .flags = REBUILDS,
     IN_SPEAKER(port, as_port)},
    {"/speaker/N/sub", "A subwoofer is left out of panning, and plays the others' bass.",
     "0", SWITCH, .flags = REBUILDS,
     IN_SPEAKER(is_sub, as_plain)},
    {"/speaker/N/imaginary", "It has no output, and its neighbours play what is panned to it.",
     "0", SWITCH, .flags = REBUILDS,
     IN_SPEAKER(is_imaginary, as_plain)},
    {"/speaker/N/enable", "0 has the others play its part, as when an amplifier has failed.",
     "1", SWITCH, .flags = REBUILDS,
     IN_SPEAKER(is_enabled, as_plain)},
    {"/speaker/N/gain", "Its trim. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES, TRIM(TRIM_GAIN, RAMP_LEVEL)},
    {"/speaker/N/now/gain", "That trim at this moment of a glide.",
     NULL, NUMBERS(&gain), .scope = SCOPE_SPEAKER, .reading = READING_TRIM},
    {"/speaker/N/delay", "Its delay, beyond that of the alignment.",
     "0", NUMBERS(&speaker_delay), .flags = GLIDES, TRIM(TRIM_DELAY, RAMP_DELAY)},
    {"/speaker/N/mute", "Silences it, and leaves the others as they are.",
     "0", SWITCH, TRIM(TRIM_MUTE, RAMP_LINEAR)},
    {"/speaker/N/solo", "While any loudspeaker is soloed, the others are silent.",
     "0", SWITCH, TRIM(TRIM_SOLO, RAMP_LINEAR)},
    {"/speaker/N/test", "Plays pink noise from it, at -30 dBFS.",
     "0", SWITCH, TRIM(TRIM_TEST, RAMP_LINEAR)},
    {"/speaker/N/highpass", "A high-pass of its own, of 24 dB an octave; 0 is none.",
     "0", NUMBERS(&cutoff), .flags = REBUILDS,
     IN_SPEAKER(high_pass_hz, as_plain)},
    {"/speaker/N/fir", "A correction filter: a mono sound file of up to 2 s.",
     "\"\"", TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SPEAKER(fir, as_file_name)},
    {"/speakers/align", "Delays the nearer ones and turns them down, to match the furthest.",
     "1", SWITCH, .layout_default = LAYOUT_DEFAULT_ALIGN,
     SCENE_PARAM(align, RAMP_LINEAR)},
    {"/speakers/crossover", "Below it the subwoofers take over, if there are any; 0 is off.",
     "80", NUMBERS(&cutoff), .flags = GLIDES, .layout_default = LAYOUT_DEFAULT_CROSSOVER,
     IN_SCENE(crossover_hz, as_crossover), .change = CHANGE_CROSSOVER},

    {"/ambisonic/order", "The order of the Ambisonic bus.",
     "3", INTEGER(&ambisonic_order), .flags = REBUILDS, .layout_default = LAYOUT_DEFAULT_ORDER,
     IN_SCENE(rig_config.ambisonic.order, as_ambisonic)},
    {"/ambisonic/decoder", "How the bus is played on loudspeakers; auto suits the layout.",
     "auto", CHOICE(decoders), .flags = REBUILDS,
     IN_SCENE(rig_config.ambisonic.decoder, as_ambisonic)},
    {"/ambisonic/weights", "The shape of a source's lobe; dual is basic below 700 Hz, maxre above.",
     "maxre", CHOICE(weightings), .flags = REBUILDS,
     IN_SCENE(rig_config.ambisonic.weights, as_ambisonic)},
    {"/ambisonic/file", "An AmbDec or IEM file with a decoder. A new layout replaces it.",
     "\"\"", TEXT, .flags = REBUILDS | NAMES_FILE | SET_BY_LAYOUT,
     IN_SCENE(rig_config.venue.decoder_file, as_decoder_file)},
    {"/ambisonic/ypr", "Turns all that is on the bus: to the right, front up, right side down.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES,
     IN_SCENE(hoa_angles, as_angles), .change = CHANGE_HOA_ROTATION},
    {"/ambisonic/format", "The channels of the bus's ports and files; fuma goes up to order 3.",
     "ambix", CHOICE(bus_formats), .flags = REBUILDS,
     IN_SCENE(rig_config.ambisonic.format, as_ambisonic)},
    {"/ambisonic/ports", "Opens the bus as the JACK ports ambi_in_N and ambi_out_N.",
     "0", SWITCH, .flags = REBUILDS,
     IN_SCENE(rig_config.ambisonic.is_open, as_ambisonic)},
    {"/dbap/blur", "Keeps a source under dbap from collapsing into one loudspeaker.",
     "0.2", NUMBERS(&blur), .flags = GLIDES,
     SCENE_PARAM(space.blur, RAMP_LINEAR)},
};
/* clang-format on */

const Rows rig_table = {rows, COUNT_OF(rows)};

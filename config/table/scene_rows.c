/* The rows of the sources, the rig, the room and the master. */
#include "config/layouts.h"
#include "config/table/rows.h"
#include "dsp/speakers/strip.h"
#include "hrtf/set.h"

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
static const Range air = {"", "", 0, 100, false};
static const Range sides[] = {
    {"width", "m", SMALLEST_ROOM, LARGEST_ROOM, false},
    {"depth", "m", SMALLEST_ROOM, LARGEST_ROOM, false},
    {"height", "m", SMALLEST_ROOM, LARGEST_ROOM, false},
};
static const Range order = {"", "", 0, MAX_ORDER, false};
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
static const Range speaker_delay = {"", "s", 0, LONGEST_SPEAKER_DELAY_SECONDS, false};
static const Range corner = {"", "Hz", 0, 1000, false};
static const Range ambisonic_order = {"", "", 1, MAX_AMBISONIC_ORDER, false};
static const Range blur = {"", "m", 0, 100, false};
static const Range taps = {"", "", 0, LONGEST_MEASUREMENT_SECONDS *MAX_SAMPLE_RATE, false};
static const Range head_radius = {"", "m", 0.04, 0.15, false};
static const Range smoothing = {"", "s", 0, 60, false};
static const Range output = {"", "", 1, MAX_OUTPUTS, false};
static const Range output_or_own = {"", "", 0, MAX_OUTPUTS, false};
static const Range seek = {"", "s", 0, 1e6, false};

/* After `auto`, in the order of MethodNumber. */
static const char *const methods[] = {"auto",      "vbap", "direct", "chowning",   "moore", "dbap",
                                      "ambisonic", "wfs",  "itd",    "transaural", NULL};
/* In the order of DecoderKind, Weights and BusFormat. */
static const char *const decoders[] = {"auto", "allrad", "sampling", "modematch", "file", NULL};
static const char *const weightings[] = {"maxre", "basic", "inphase", "dual", NULL};
static const char *const bus_formats[] = {"ambix", "fuma", NULL};
/* In the order of ReverbType. */
static const char *const reverb_types[] = {"off",    "fdn",   "convolution", "schroeder",
                                           "moorer", "jcrev", NULL};
/* In the order of ResponseFormat. */
static const char *const response_formats[] = {"auto", "speakers", "ambix", "fuma", NULL};
/* In the order of Side, and of MonitorMode. */
static const char *const pair_sides[] = {"none", "left", "right", NULL};
static const char *const monitor_modes[] = {"off", "speakers", "sources", NULL};
/* In the order of Equalisation. */
static const char *const equalisations[] = {"diffuse", "none", NULL};
static const char *const tracker_modes[] = {"scene", "head", NULL};

#define IN_SPEAKER(field, how) STORED(SCOPE_SPEAKER, Speaker, field, how, CONTROL_NONE)
#define TRIM(trim) STORED(SCOPE_SPEAKER, Speaker, trims[trim], as_trim, CONTROL_FIRST_TRIM + (trim))
#define SOURCE_POSITION(in_form, first_coordinate)                                                 \
    IN_SOURCE(position, as_position, CONTROL_FIRST_COORDINATE), .form = (in_form),                 \
                                                                .first = (first_coordinate)

#define ABSORPTION                                                                                 \
    "0.2 0.2 0.2", NUMBERS(&bands[0], &bands[1], &bands[2]), .flags = GLIDES | ONE_FOR_ALL
#define WALL(wall) ABSORPTION, IN_SCENE(room.walls[wall], as_wall, CONTROL_FIRST_WALL + (wall))
#define QUATERNION NUMBERS(&quaternion[0], &quaternion[1], &quaternion[2], &quaternion[3])
#define GAIN_NOW(in, which)                                                                        \
    "That level at this moment of a glide.", NULL, NUMBERS(&gain),                                 \
        .scope = (in), .reading = READING_GAIN, .control = (which)
#define FLIP(axis) "0", SWITCH, IN_SCENE(tracker.flips[axis], as_number, CONTROL_NONE)

/* clang-format off */
static const Parameter rows[] = {
    {"/sources", "How many sources, and so inputs, there are.",
     "16", INTEGER(&source_count), .flags = AT_START_ONLY,
     IN_SCENE(source_count, as_source_count, CONTROL_NONE)},
    {"/layout", "A layout file, or one of " LAYOUT_NAMES ".",
     "stereo", TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SCENE(plan.venue, as_layout, CONTROL_NONE)},
    {"/smoothing", "How long a change takes when it has no glide time.",
     "0.02", NUMBERS(&smoothing),
     IN_SCENE(smoothing_seconds, as_number, CONTROL_NONE)},

    {"/source/N/name", "A label of up to 128 characters.",
     "\"\"", TEXT,
     IN_SOURCE(name, as_name, CONTROL_NONE)},
    {"/source/N/colour", "A colour for controllers to show it in.",
     "\"\"", TEXT, .usage = "#rrggbb",
     IN_SOURCE(colour, as_colour, CONTROL_NONE)},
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
     "0", SWITCH,
     IN_SOURCE(is_parked, as_mute, CONTROL_MUTE)},
    {"/source/N/scale", "The distance that 1 stands for in ADM-OSC and SpatGRIS messages.",
     "1", NUMBERS(&radius),
     IN_SOURCE(scale, as_number, CONTROL_NONE)},
    {"/source/N/gain", "Level. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     IN_SOURCE(gain_db, as_number, CONTROL_GAIN)},
    {"/source/N/now/gain", GAIN_NOW(SCOPE_SOURCE, CONTROL_GAIN)},
    {"/source/N/mute", "Silences the source, soloed or not.",
     "0", SWITCH,
     IN_SOURCE(mute, as_mute, CONTROL_MUTE)},
    {"/source/N/solo", "While any source is soloed, the others are silent.",
     "0", SWITCH,
     IN_SOURCE(solo, as_number, CONTROL_SOLO)},
    {"/source/N/method", "How it reaches the loudspeakers; auto is vbap.",
     "auto", CHOICE(methods),
     IN_SOURCE(method, as_method, CONTROL_METHOD)},
    {"/source/N/speaker", "The output that direct plays from; 0 is the source's own number.",
     "0", INTEGER(&output_or_own),
     IN_SOURCE(direct_output, as_direct_output, CONTROL_DIRECT_OUTPUT)},
    {"/source/N/lfe", "It plays from the subwoofers, whatever its method is.",
     "0", SWITCH,
     IN_SOURCE(is_lfe, as_method, CONTROL_METHOD)},
    {"/source/N/ear", "It is that channel of a binaural recording, whatever its method is.",
     "none", CHOICE(pair_sides),
     IN_SOURCE(ear, as_method, CONTROL_METHOD)},
    {"/source/N/upmix", "It is that channel of a stereo pair, and feeds a centre and surrounds.",
     "none", CHOICE(pair_sides),
     IN_SOURCE(upmix, as_number, CONTROL_UPMIX)},
    {"/source/N/plane", "Under wfs, it is a plane wave from its direction.",
     "0", SWITCH,
     IN_SOURCE(plane, as_number, CONTROL_PLANE)},
    {"/source/N/spread", "Width: 0 is a point, 100 is all loudspeakers alike.",
     "0", NUMBERS(&spread), .flags = GLIDES,
     IN_SOURCE(spread, as_number, CONTROL_SPREAD)},
    {"/source/N/radius", "Beyond it the level falls; inside it the image widens.",
     "1", NUMBERS(&radius), .flags = GLIDES,
     IN_SOURCE(radius, as_number, CONTROL_RADIUS)},
    {"/source/N/rolloff", "How fast the level falls: 1 is 6 dB for each doubling, 0 not at all.",
     "1", NUMBERS(&rolloff), .flags = GLIDES,
     IN_SOURCE(rolloff, as_number, CONTROL_ROLLOFF)},
    {"/source/N/doppler", "Gives the sound its time of travel, and so a Doppler shift.",
     "0", SWITCH,
     IN_SOURCE(doppler, as_number, CONTROL_DOPPLER)},
    {"/source/N/air", "A factor on what the air absorbs beyond the radius.",
     "1", NUMBERS(&air), .flags = GLIDES,
     IN_SOURCE(air, as_number, CONTROL_AIR)},
    {"/source/N/yaw", "Where it faces: 0 is to the front, positive is right.",
     "0", NUMBERS(&facing), .flags = GLIDES,
     IN_SOURCE(yaw_deg, as_number, CONTROL_YAW)},
    {"/source/N/back", "How it radiates: 1 is all round; straight behind, the gain is its square.",
     "1", NUMBERS(&share), .flags = GLIDES,
     IN_SOURCE(back, as_number, CONTROL_BACK)},
    {"/source/N/send", "Level into the reverb. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     IN_SOURCE(send_db, as_number, CONTROL_SEND)},
    {"/source/N/now/send", GAIN_NOW(SCOPE_SOURCE, CONTROL_SEND)},
    {"/source/N/reflections", "Whether the walls' reflections of it are heard.",
     "1", SWITCH,
     IN_SOURCE(reflections, as_number, CONTROL_REFLECTIONS)},
    {"/source/N/file", "A sound file beside its input. Further channels go to the next sources.",
     "\"\"", TEXT, .flags = NAMES_FILE,
     IN_SOURCE(playback.file, as_played_file, CONTROL_TAKE)},
    {"/source/N/seek", "Goes to that time in the file. Naming a file sets it to 0.",
     "0", NUMBERS(&seek),
     IN_SOURCE(playback.seek_seconds, as_seek, CONTROL_TAKE)},
    {"/source/N/loop", "Whether the file starts again at its end.",
     "0", SWITCH,
     IN_SOURCE(playback.loop, as_number, CONTROL_LOOP)},
    {"/source/N/play", "0 pauses the file. At its end this goes to 0, and the file to its start.",
     "0", SWITCH,
     IN_SOURCE(playback.play, as_play, CONTROL_PLAY)},

    {"/bed", "Makes the sources from that one on the channels of a layout, binaural or upmix.",
     NULL, TEXT, .ranges = {&source_count}, .flags = IS_VIEW,
     IN_SCENE(last_bed, as_bed, CONTROL_NONE)},

    {"/tracker/mode", "What a tracker's messages turn: the scene, as IEM's do, or the head.",
     "scene", CHOICE(tracker_modes),
     IN_SCENE(tracker.describes_head, as_number, CONTROL_NONE)},
    {"/tracker/flip/yaw", "Reverses the tracker's yaw.", FLIP(0)},
    {"/tracker/flip/pitch", "Reverses its pitch.", FLIP(1)},
    {"/tracker/flip/roll", "Reverses its roll.", FLIP(2)},
    {"/tracker/ypr", "Turns the listener by those rules: left, then front down, then left side up.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = IS_VIEW,
     IN_SCENE(tracker.angles_deg, as_tracked_angles, CONTROL_LISTENER_ROTATION)},
    {"/tracker/quat", "The same as a quaternion, with x to the front, y left and z up.",
     "1 0 0 0", QUATERNION, .flags = IS_VIEW,
     IN_SCENE(tracker.quaternion, as_tracked_quaternion, CONTROL_LISTENER_ROTATION)},

    {"/listener/xyz", "Where the scene is heard from.",
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES, .form = FORM_CARTESIAN,
     IN_SCENE(listener.position, as_position, CONTROL_LISTENER_X)},
    {"/listener/now/xyz", "Where that is at this moment of a glide.",
     NULL, NUMBERS(&x, &y, &z), .reading = READING_LISTENER},
    {"/listener/ypr", "Turn right, then nose up, then right ear down.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES,
     IN_SCENE(listener.angles, as_angles, CONTROL_LISTENER_ROTATION)},
    {"/listener/quat", "The same rotation as a quaternion, right-handed about x, y and z.",
     "1 0 0 0", QUATERNION, .flags = GLIDES | IS_VIEW,
     IN_SCENE(listener.angles, as_quaternion, CONTROL_LISTENER_ROTATION)},
    {"/listener/centre", "The rotation that counts as straight ahead.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES,
     IN_SCENE(listener.centre, as_angles, CONTROL_LISTENER_ROTATION)},
    {"/listener/recentre", "Makes the present rotation the centre.",
     NULL, COMMAND,
     IN_SCENE(listener.centre, as_recentre, CONTROL_LISTENER_ROTATION)},

    {"/speaker/N/name", "A label of up to 128 characters.",
     "\"\"", TEXT, .flags = REBUILDS,
     IN_SPEAKER(name, as_name)},
    {"/speaker/N/aed", "Position.",
     NULL, NUMBERS(&azimuth, &elevation, &distance), .flags = REBUILDS,
     IN_SPEAKER(position, as_position)},
    {"/speaker/N/xyz", "Position.",
     NULL, NUMBERS(&x, &y, &z), .flags = REBUILDS | IS_VIEW, .form = FORM_CARTESIAN,
     IN_SPEAKER(position, as_position)},
    {"/speaker/N/out", "Its output number.",
     "N", INTEGER(&output), .flags = REBUILDS,
     IN_SPEAKER(output, as_number)},
    {"/speaker/N/port", "The JACK port that its output goes to, if not the card's of that number.",
     "\"\"", TEXT, .flags = REBUILDS,
     IN_SPEAKER(port, as_port)},
    {"/speaker/N/sub", "A subwoofer is left out of panning, and plays the others' bass.",
     "0", SWITCH, .flags = REBUILDS,
     IN_SPEAKER(is_sub, as_number)},
    {"/speaker/N/imaginary", "It has no output, and its neighbours play what is panned to it.",
     "0", SWITCH, .flags = REBUILDS,
     IN_SPEAKER(is_imaginary, as_number)},
    {"/speaker/N/enable", "0 has the others play its part, as when an amplifier has failed.",
     "1", SWITCH, .flags = REBUILDS,
     IN_SPEAKER(is_enabled, as_number)},
    {"/speaker/N/gain", "Its trim. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES, TRIM(TRIM_GAIN)},
    {"/speaker/N/now/gain", "That trim at this moment of a glide.",
     NULL, NUMBERS(&gain), .scope = SCOPE_SPEAKER, .reading = READING_TRIM},
    {"/speaker/N/delay", "Its delay, beyond that of the alignment.",
     "0", NUMBERS(&speaker_delay), .flags = GLIDES, TRIM(TRIM_DELAY)},
    {"/speaker/N/mute", "Silences it, and leaves the others as they are.",
     "0", SWITCH, TRIM(TRIM_MUTE)},
    {"/speaker/N/solo", "While any loudspeaker is soloed, the others are silent.",
     "0", SWITCH, TRIM(TRIM_SOLO)},
    {"/speaker/N/test", "Plays pink noise from it, at -30 dBFS.",
     "0", SWITCH, TRIM(TRIM_TEST)},
    {"/speaker/N/highpass", "A high-pass of its own, of 24 dB an octave; 0 is none.",
     "0", NUMBERS(&corner), .flags = REBUILDS,
     IN_SPEAKER(high_pass_hz, as_number)},
    {"/speaker/N/fir", "A correction filter: a mono sound file of up to 2 s.",
     "\"\"", TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SPEAKER(fir, as_fir)},
    {"/speakers/align", "Delays the nearer ones and turns them down, to match the furthest.",
     "1", SWITCH, .advice = ADVICE_ALIGN,
     IN_SCENE(align, as_number, CONTROL_ALIGN)},
    {"/speakers/crossover", "Below it the subwoofers take over, if there are any; 0 is off.",
     "80", NUMBERS(&corner), .flags = GLIDES, .advice = ADVICE_CROSSOVER,
     IN_SCENE(crossover_hz, as_number, CONTROL_CROSSOVER)},

    {"/ambisonic/order", "The order of the Ambisonic bus.",
     "3", INTEGER(&ambisonic_order), .flags = REBUILDS, .advice = ADVICE_ORDER,
     IN_SCENE(plan.ambisonic.order, as_ambisonic, CONTROL_NONE)},
    {"/ambisonic/decoder", "How the bus is played on loudspeakers; auto suits the layout.",
     "auto", CHOICE(decoders), .flags = REBUILDS,
     IN_SCENE(plan.ambisonic.decoder, as_ambisonic, CONTROL_NONE)},
    {"/ambisonic/weights", "The shape of a source's lobe; dual is basic below 700 Hz, maxre above.",
     "maxre", CHOICE(weightings), .flags = REBUILDS,
     IN_SCENE(plan.ambisonic.weights, as_ambisonic, CONTROL_NONE)},
    {"/ambisonic/file", "An AmbDec or IEM file with a decoder. A new layout replaces it.",
     "\"\"", TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SCENE(plan.venue.decoder_file, as_decoder_file, CONTROL_NONE)},
    {"/ambisonic/ypr", "Turns all that is on the bus: to the right, front up, right side down.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES,
     IN_SCENE(field_angles, as_angles, CONTROL_FIELD_ROTATION)},
    {"/ambisonic/format", "The channels of the bus's ports and files; fuma goes up to order 3.",
     "ambix", CHOICE(bus_formats), .flags = REBUILDS,
     IN_SCENE(plan.ambisonic.format, as_ambisonic, CONTROL_NONE)},
    {"/ambisonic/ports", "Opens the bus as the JACK ports ambi_in_N and ambi_out_N.",
     "0", SWITCH, .flags = REBUILDS,
     IN_SCENE(plan.ambisonic.is_open, as_ambisonic, CONTROL_NONE)},
    {"/dbap/blur", "Keeps a source under dbap from collapsing into one loudspeaker.",
     "0.2", NUMBERS(&blur), .flags = GLIDES,
     IN_SCENE(blur, as_number, CONTROL_BLUR)},

    {"/room/size", "The room's sides, along x, y and z.",
     "20 30 10", NUMBERS(&sides[0], &sides[1], &sides[2]), .flags = GLIDES, .form = FORM_CARTESIAN,
     IN_SCENE(room.size, as_position, CONTROL_ROOM_WIDTH)},
    {"/room/offset", "Where the middle of the room is.",
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES, .form = FORM_CARTESIAN,
     IN_SCENE(room.offset, as_position, CONTROL_ROOM_X)},
    {"/room/now/size", "The sides at this moment, whatever has changed them.",
     NULL, NUMBERS(&sides[0], &sides[1], &sides[2]), .reading = READING_ROOM_SIZE},
    {"/room/now/offset", "And the middle.",
     NULL, NUMBERS(&x, &y, &z), .reading = READING_ROOM_OFFSET},
    {"/room/order", "The most walls that a reflection meets: 0, 6, 24 or 62 images a source.",
     "0", INTEGER(&order),
     IN_SCENE(room.order, as_number, CONTROL_ORDER)},
    {"/room/absorption", "Sets all six walls: the energy they absorb at 125 Hz, 1 kHz and 8 kHz.",
     ABSORPTION,
     IN_SCENE(room.absorption, as_all_walls, CONTROL_FIRST_WALL)},
    {"/room/wall/left", "Its absorption.", WALL(WALL_LEFT)},
    {"/room/wall/right", "Its absorption.", WALL(WALL_RIGHT)},
    {"/room/wall/front", "Its absorption.", WALL(WALL_FRONT)},
    {"/room/wall/back", "Its absorption.", WALL(WALL_BACK)},
    {"/room/wall/floor", "Its absorption.", WALL(WALL_FLOOR)},
    {"/room/wall/ceiling", "Its absorption.", WALL(WALL_CEILING)},
    {"/room/temperature", "Sets the speed of sound, and with the humidity what the air absorbs.",
     "20", NUMBERS(&temperature), .flags = GLIDES,
     IN_SCENE(room.climate.temperature_celsius, as_number, CONTROL_TEMPERATURE)},
    {"/room/humidity", "Relative humidity.",
     "50", NUMBERS(&humidity), .flags = GLIDES,
     IN_SCENE(room.climate.humidity_percent, as_number, CONTROL_HUMIDITY)},
    {"/moore/occlusion", "Whether the inner room of moore cuts the rays that cross it.",
     "1", SWITCH,
     IN_SCENE(occlusion, as_number, CONTROL_OCCLUSION)},

    {"/reverb/type", "The reverberator. convolution takes over once there is a file.",
     "off", CHOICE(reverb_types), .flags = REBUILDS,
     IN_SCENE(plan.reverb.type, as_reverb_type, CONTROL_NONE)},
    {"/reverb/t60", "The time to die away by 60 dB, at 1 kHz.",
     "2", NUMBERS(&t60), .flags = GLIDES,
     IN_SCENE(reverb.t60_seconds, as_number, CONTROL_T60)},
    {"/reverb/low", "For fdn: the time at 125 Hz, over that at 1 kHz.",
     "1", NUMBERS(&decay_ratio), .flags = GLIDES,
     IN_SCENE(reverb.low_ratio, as_number, CONTROL_LOW_RATIO)},
    {"/reverb/high", "For fdn: the time at 8 kHz, over that at 1 kHz.",
     "0.5", NUMBERS(&decay_ratio), .flags = GLIDES,
     IN_SCENE(reverb.high_ratio, as_number, CONTROL_HIGH_RATIO)},
    {"/reverb/follow", "Takes those three from the room's size, walls and air instead.",
     "0", SWITCH,
     IN_SCENE(reverb.follow, as_number, CONTROL_FOLLOW)},
    {"/reverb/gain", "At 0 dB it has the energy of a source at its radius.",
     "-12", NUMBERS(&gain), .flags = GLIDES,
     IN_SCENE(reverb.gain_db, as_number, CONTROL_REVERB_GAIN)},
    {"/reverb/now/gain", GAIN_NOW(SCOPE_SCENE, CONTROL_REVERB_GAIN)},
    {"/reverb/predelay", "How much later it starts.",
     "0", NUMBERS(&predelay), .flags = GLIDES,
     IN_SCENE(reverb.predelay_seconds, as_number, CONTROL_PREDELAY)},
    {"/reverb/file", "For convolution: a sound file with an impulse response of up to 60 s.",
     "\"\"", TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SCENE(plan.reverb.file, as_named_file, CONTROL_NONE)},
    {"/reverb/format", "What that file's channels are; auto goes by their number.",
     "auto", CHOICE(response_formats), .flags = REBUILDS,
     IN_SCENE(plan.reverb.format, as_number, CONTROL_NONE)},

    {"/binaural/hrtf", "The head: " HRTF_NAMES ", " HRTF_FORMATS ".",
     KEMAR_NAME, TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SCENE(plan.binaural.hrtf, as_hrtf, CONTROL_NONE)},
    {"/binaural/eq", "diffuse takes out the colour common to all directions; none leaves it.",
     "diffuse", CHOICE(equalisations), .flags = REBUILDS,
     IN_SCENE(plan.binaural.equalisation, as_number, CONTROL_NONE)},
    {"/binaural/taps", "Cuts the responses to so many frames, to save time; 0 keeps them whole.",
     "0", INTEGER(&taps), .flags = REBUILDS,
     IN_SCENE(plan.binaural.taps, as_number, CONTROL_NONE)},
    {"/binaural/head", "The radius of the two models, and of the near field's sphere.",
     "0.0875", NUMBERS(&head_radius), .flags = REBUILDS,
     IN_SCENE(plan.binaural.radius, as_number, CONTROL_NONE)},
    {"/binaural/near", "Whether a near source sounds near; 0 uses the furthest responses alone.",
     "1", SWITCH, .flags = REBUILDS,
     IN_SCENE(plan.binaural.has_near_field, as_number, CONTROL_NONE)},
    {"/headphones/mode", "What the phones play beside loudspeakers: their feeds, or the scene.",
     "off", CHOICE(monitor_modes), .flags = REBUILDS,
     IN_SCENE(plan.headphones.mode, as_number, CONTROL_NONE)},
    {"/headphones/gain", "Level of the headphones alone. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     IN_SCENE(headphones_gain_db, as_number, CONTROL_HEADPHONES_GAIN)},
    {"/headphones/now/gain", GAIN_NOW(SCOPE_SCENE, CONTROL_HEADPHONES_GAIN)},
    {"/headphones/eq", "Their correction: an AutoEQ .txt file, or a sound file of up to 2 s.",
     "\"\"", TEXT, .flags = REBUILDS | NAMES_FILE,
     IN_SCENE(plan.headphones.equaliser, as_named_file, CONTROL_NONE)},
    {"/headphones/widen", "Moves a mix out of the head, with crossfeed and short echoes.",
     "0", NUMBERS(&spread), .flags = GLIDES,
     IN_SCENE(widen, as_number, CONTROL_WIDEN)},
    {"/master/gain", "Level of all outputs. The lowest value is silence.",
     "0", NUMBERS(&gain), .flags = GLIDES,
     IN_SCENE(master.gain_db, as_number, CONTROL_MASTER_GAIN)},
    {"/master/now/gain", GAIN_NOW(SCOPE_SCENE, CONTROL_MASTER_GAIN)},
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
};
/* clang-format on */

const Rows scene_table = {rows, COUNT_OF(rows)};

/* These rows run a show and monitor the daemon. They cover scenes, cues, recording, daemon commands
 * and meters. */
#include "config/params/table/rows.h"
#include "config/scene/cue_list.h"
#include "osc/udp.h"

static const Range port = {"", "", 0, HIGHEST_PORT, false};
static const Range cue = {"", "", 0, MAX_CUES, false};
static const Range elapsed = {"", "s", 0, 1e6, false};
static const Range peak = {"peak", "dBFS", SILENCE_DB, 24, false};
static const Range connected = {"connected", "", 0, 1, false};
static const Range reduction = {"", "dB", 0, -SILENCE_DB, false};

#define PORT_COMMAND INTEGER(&port), .usage = "[PORT]", .flags = IS_COMMAND | ARGUMENTS_OPTIONAL
#define PEAK(of, which) NULL, NUMBERS(&peak, &connected), .scope = (of), .reading = (which)
/* `bus` is a CaptureBus. */
#define RECORDING(bus)                                                                             \
    NULL, TEXT, .ranges = {&elapsed}, .reading = READING_RECORDING, .first = (bus)

/* clang-format off */
static const Parameter rows[] = {
    {"/scene/name", "A label of up to 128 characters.",
     "\"\"", TEXT,
     IN_SCENE(name, as_name)},
    {"/scene/save", "Writes every parameter to NAME.yaml.",
     NULL, TEXT_COMMAND("NAME", 0), .command = COMMAND_SAVE},
    {"/scene/recall", "Goes to the scene in NAME.yaml.",
     NULL, TEXT_COMMAND("NAME [SECONDS]", GLIDES | RECALLS), .storage = &as_recall},
    {"/scene/list", "Answers with how many scenes the show's folder has, and their files' names.",
     NULL, COMMAND, .command = COMMAND_LIST_SCENES},
    {"/cue/go", "Runs the cue of that name or number, or else the next.",
     NULL, TEXT_COMMAND("[N or NAME]", ARGUMENTS_OPTIONAL | RECALLS), .storage = &as_named_cue},
    {"/cue/next", "Runs the cue after the current one.",
     NULL, COMMAND, .flags = RECALLS, .storage = &as_next_cue},
    {"/cue/previous", "Runs the cue before it.",
     NULL, COMMAND, .flags = RECALLS, .storage = &as_previous_cue},
    {"/cue/current", "The cue last run; 0 for none. Setting it runs nothing.",
     "0", INTEGER(&cue), .recall_rule = ON_RECALL_KEEP,
     IN_SCENE(current_cue, as_plain)},
    {"/cue/count", "How many cues the show has.",
     NULL, INTEGER(&cue), .reading = READING_CUE_COUNT},
    {"/cue/N/name", "The name of that cue.",
     NULL, TEXT, .scope = SCOPE_CUE, .reading = READING_CUE_NAME},

    {"/record/start", "Records a bus, the outputs unless named, to a new sound file.",
     NULL, TEXT_COMMAND("[NAME] [BUS]", ARGUMENTS_OPTIONAL), .command = COMMAND_START_RECORDING},
    {"/record/stop", "Ends the recording of inputs, outputs, headphones or ambisonic; or all.",
     NULL, TEXT_COMMAND("[BUS]", ARGUMENTS_OPTIONAL), .command = COMMAND_STOP_RECORDING},
    {"/record/inputs", "The length and name of the recording of the inputs; no name for none.",
     RECORDING(0)},
    {"/record/outputs", "The same for the outputs.", RECORDING(1)},
    {"/record/headphones", "The same for the headphones.", RECORDING(2)},
    {"/record/ambisonic", "The same for the Ambisonic bus.", RECORDING(3)},
    {"/score/play", "Plays a score from its start, in place of any that is playing.",
     NULL, TEXT_COMMAND("NAME", 0), .command = COMMAND_PLAY_SCORE},
    {"/score/record", "Writes every change from now on to a new score, NAME.score.",
     NULL, TEXT_COMMAND("[NAME]", ARGUMENTS_OPTIONAL), .command = COMMAND_RECORD_SCORE},
    {"/score/stop", "Ends the playing and the recording of scores.",
     NULL, COMMAND, .command = COMMAND_STOP_SCORE},
    {"/score/list", "Answers with how many scores the show's folder has, and their files' names.",
     NULL, COMMAND, .command = COMMAND_LIST_SCORES},

    {"/panic", "Mutes the master and empties every tail. /master/mute 0 brings the sound back.",
     NULL, COMMAND,
     IN_SCENE(params.master.mute, as_panic), FEEDS_SCENE_PARAM(master.mute, RAMP_LINEAR)},
    {"/reply", "The port for this sender's answers; 0 is the one it sends from.",
     "0", INTEGER(&port), .command = COMMAND_REPLY},
    {"/status", "Answers with the daemon's figures, as name and value in turn.",
     NULL, COMMAND, .command = COMMAND_STATUS},
    {"/dump", "Answers with every parameter, and then with /dump and their number.",
     NULL, COMMAND, .command = COMMAND_DUMP},
    {"/subscribe", "Streams changes, meters and rejected messages to the sender, or to its PORT.",
     NULL, PORT_COMMAND, .command = COMMAND_SUBSCRIBE},
    {"/unsubscribe", "Ends that.",
     NULL, PORT_COMMAND, .command = COMMAND_UNSUBSCRIBE},
    {"/reload", "Reads the show and its files again, and goes back to its opening scene.",
     NULL, COMMAND, .flags = RECALLS, .command = COMMAND_RELOAD},

    {"/meter/source/N", "The peak of a source before its gain, and whether its port is connected.",
     PEAK(SCOPE_SOURCE, READING_SOURCE_PEAK)},
    {"/meter/out/N", "The peak of an output after the limiter, and whether it is connected.",
     PEAK(SCOPE_OUTPUT, READING_OUTPUT_PEAK)},
    {"/meter/phones/N", "The same for a side of the headphones.",
     PEAK(SCOPE_EAR, READING_PHONES_PEAK)},
    {"/meter/file/N", "The place in a source's file.",
     NULL, NUMBERS(&elapsed), READING(READING_FILE_POSITION)},
    {"/meter/limiter", "How far the limiter has turned the outputs down.",
     NULL, NUMBERS(&reduction), .reading = READING_LIMITER},
    {"/rejected", "The last error in the log.",
     NULL, TEXT, .usage = "its address, its reason and its sender", .reading = READING_REJECTION},
};
/* clang-format on */

const Rows daemon_table = {rows, COUNT_OF(rows)};

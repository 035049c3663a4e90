/* These rows cover sound files, and the channels of beds. */
#include "config/params/table/rows.h"

static const Range seek = {"", "s", 0, 1e6, false};

/* clang-format off */
static const Parameter rows[] = {
    {"/source/N/file", "A sound file beside its input. Further channels go to the next sources.",
     "\"\"", TEXT, .flags = NAMES_FILE,
     IN_SOURCE(playback.file, as_played_file), .change = CHANGE_STREAM},
    {"/source/N/seek", "Goes to that time in the file. Naming a file sets it to 0.",
     "0", NUMBERS(&seek), .recall_rule = ON_RECALL_SEEK, .score_rule = REPEAT_WITH_FILE,
     IN_SOURCE(playback.seek_seconds, as_seek), .change = CHANGE_STREAM},
    {"/source/N/loop", "Whether the file starts again at its end.",
     "0", SWITCH,
     IN_SOURCE(playback.loop, as_loop), .change = CHANGE_LOOP},
    {"/source/N/play", "0 pauses the file. At its end this goes to 0, and the file to its start.",
     "0", SWITCH,
     IN_SOURCE(playback.play, as_play), .change = CHANGE_PLAY},

    {"/bed", "Makes the sources from that one on the channels of a layout, binaural or upmix.",
     NULL, TEXT, .ranges = {&source_count}, .flags = IS_VIEW | SETS_OTHERS,
     IN_SCENE(last_bed, as_bed)},
    {"/source/N/lfe", "It plays from the subwoofers, whatever its method is.",
     "0", SWITCH,
     IN_SOURCE(is_lfe, as_method), FEEDS_SOURCE_PARAM(method, RAMP_CROSSFADE)},
    {"/source/N/ear", "It is that channel of a binaural recording, whatever its method is.",
     "none", CHOICE(pair_sides),
     IN_SOURCE(ear, as_method), FEEDS_SOURCE_PARAM(method, RAMP_CROSSFADE)},
};
/* clang-format on */

const Rows playback_table = {rows, COUNT_OF(rows)};

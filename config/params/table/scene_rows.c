/* These rows set up the scene as a whole. They come first, because the others depend on them. */
#include "config/formats/layout/layouts.h"
#include "config/params/table/rows.h"

static const Range smoothing = {"", "s", 0, 60, false};

/* clang-format off */
static const Parameter rows[] = {
    {"/sources", "How many sources, and so inputs, there are.",
     "16", INTEGER(&source_count), .flags = AT_START_ONLY,
     IN_SCENE(source_count, as_source_count)},
    {"/layout", "A layout file, or one of " LAYOUT_NAMES ".",
     "stereo", TEXT, .flags = REBUILDS | NAMES_FILE | IS_LAYOUT,
     IN_SCENE(rig_config.venue, as_layout)},
    {"/smoothing", "How long a change takes when it has no glide time.",
     "0.02", NUMBERS(&smoothing),
     IN_SCENE(smoothing_seconds, as_plain)},
};
/* clang-format on */

const Rows scene_table = {rows, COUNT_OF(rows)};

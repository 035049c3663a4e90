/* Sets up `recinto render` for an Ambisonic input file or output file, in AmbiX or FuMa format. */
#pragma once

#include "engine/control/session.h"
#include "soundfile/reader.h"
#include "tools/cli/render/options.h"

typedef struct {
    /* This is the number of channels in the HOA bus's external format. */
    size_t channel_count;
    /* Each entry is the index, in that format, of one of the file's channels. */
    size_t slots[MAX_HARMONICS];
} AmbisonicInput;

/* Opens the scene's HOA bus if the options need it, and chooses the Ambisonic order and the layout
 * where the user has not. `reader` reads the Ambisonic input, or is NULL if there is none. */
bool render_open_bus(Scene *scene, const RenderOptions *options, const SoundReader *reader,
                     AmbisonicInput *input, Error *error);

/* Logs a warning if any of the first `count` sources will be missing from the HOA bus. */
void render_warn_if_not_on_bus(const Session *session, size_t count);

/* What `recinto render` does for an Ambisonic file, coming in or going out. */
#pragma once

#include "engine/control/session.h"
#include "soundfile/reader.h"
#include "tools/cli/render/options.h"

typedef struct {
    size_t channel_count;        /* of the bus's outside format */
    size_t slots[MAX_HARMONICS]; /* where each of the file's channels goes among those */
} AmbisonicInput;

/* Opens the scene's bus if the options call for it, and settles what they leave unsaid. `reader` is
 * the Ambisonic input's, or NULL. */
bool render_open_bus(Scene *scene, const RenderOptions *options, const SoundReader *reader,
                     AmbisonicInput *input, Error *error);

/* Says so if any of the first `count` sources will be missing from the bus. */
void render_warn_if_not_on_bus(const Session *session, size_t count);

/* Handles a change of sample rate. An engine is built for one rate, so another rate needs a new
 * session with a new engine and a new scene. The new scene is restored from the old one in the same
 * way as a saved state. */
#pragma once

#include "engine/control/session.h"

/* Returns the new session, or NULL on failure. Its clock, score, files and trajectories continue
 * from where they are, and its sound fades in. Glides go straight to their targets. The caller owns
 * the new scene, which shares the old scene's cues. The old engine must not be running. */
Session *session_create_at_rate(Session *session, unsigned sample_rate, Error *error);

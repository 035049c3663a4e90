/* An engine is built for one sample rate. To go on at another, a session needs a successor: a new
 * engine and a new scene, which is set up as the old one stands, the way a saved state is. */
#pragma once

#include "engine/control/session.h"

/* Its clock, score, files and paths go on from where they are, and it fades in; glides are at their
 * ends. The caller owns its scene, which shares the old one's cues. The old engine must be standing
 * still. NULL on failure. */
Session *session_create_at_rate(Session *session, unsigned sample_rate, Error *error);

/* A session with no clock to keep: the caller is both the control and the audio thread. */
#pragma once

#include "engine/control/session.h"

/* Plays the score to the frame, waits for the workers, and runs the engine a period at a time.
 * The same calls give the same samples every time. */
bool offline_process(Session *session, const Buffers *buffers, size_t frames, size_t period,
                     Error *error);

/* Only the control thread's part of that, for a caller that runs the engine itself. */
bool offline_catch_up(Session *session, Error *error);

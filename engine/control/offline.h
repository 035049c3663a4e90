/* Runs a session offline, with no real-time clock. The caller acts as both the control thread and
 * the audio thread. */
#pragma once

#include "engine/control/session.h"

/* Runs the engine one period at a time. Before each run, it plays the score up to the current frame
 * and waits for the workers. The same calls give the same samples every time. */
bool offline_process(Session *session, const Buffers *buffers, size_t frames, size_t period,
                     Error *error);

/* Does only the control thread's work of offline_process(), for a caller that runs the engine
 * itself. */
bool offline_catch_up(Session *session, Error *error);

/* Decides what the worker is to build, from what is playing and what the scene now asks for. Both
 * are for when the worker is idle. */
#pragma once

#include "engine/control/session.h"

/* Fills in the session's order. False if there is nothing to build. */
bool ordering_write(Session *session);

/* After a build that failed: the scene's plan goes back to what is playing. */
void ordering_give_up(Session *session);

/* What a source with those needs has yet to have ordered. */
SourceOrder ordering_missing(const Session *session, const Needs *needs, size_t source);

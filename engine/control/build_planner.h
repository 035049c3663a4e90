/* Decides what the worker is to build, from what is playing and what the scene now asks for. Both
 * are for when the worker is idle. */
#pragma once

#include "engine/control/session.h"

/* Fills in the session's order. False if there is nothing to build. */
bool build_planner_fill_request(Session *session);

/* After a build that failed: the scene's plan goes back to what is playing. */
void build_planner_revert(Session *session);

/* What a source with those needs has yet to have ordered. */
SourceRequest build_planner_missing(const Session *session, const Capacity *capacity,
                                    size_t source);

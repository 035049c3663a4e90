/* The build planner decides what the worker must build, by comparing what is playing with what the
 * scene asks for. Fill or revert a request only while the worker is idle. */
#pragma once

#include "engine/control/session.h"

/* Fills in the session's build request. Returns false if there is nothing to build. */
bool build_planner_fill_request(Session *session);

/* Puts the scene's rig configuration back to the one that is playing. Call this after a build has
 * failed. */
void build_planner_revert(Session *session);

/* Returns the components that a source needs for that capacity and that have not been requested
 * yet. */
SourceRequest build_planner_missing(const Session *session, const Capacity *capacity,
                                    size_t source);

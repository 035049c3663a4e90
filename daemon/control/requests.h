/* What one OSC message does: it sets the scene, asks about it, or talks to the daemon itself. */
#pragma once

#include "daemon/control/control_state.h"

/* Whether all it does is to get an answer. */
bool request_is_read_only(const Message *message);

/* Whether request_perform() would succeed. */
bool request_check(ControlState *control, const Message *message, Error *error);
bool request_perform(ControlState *control, const Message *message, const Peer *sender,
                     Error *error);

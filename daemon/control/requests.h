/* Handles one OSC message, which sets a value in the scene, queries a value, or is a daemon
 * command. */
#pragma once

#include "daemon/control/control_state.h"

/* Returns true if the message only asks for an answer. */
bool request_is_read_only(const Message *message);

/* Returns true if request_perform() would succeed. */
bool request_check(ControlState *control, const Message *message, Error *error);
bool request_perform(ControlState *control, const Message *message, const Peer *sender,
                     Error *error);

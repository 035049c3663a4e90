/* The messages that speak to the daemon, and not to the scene. */
#pragma once

#include "daemon/control/control_state.h"

/* For a message whose row is a service. With no sender, it only checks. */
bool daemon_command_perform(ControlState *control, const Message *message, const Peer *sender,
                            Error *error);

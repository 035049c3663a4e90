/* Carries out the daemon commands. These are the OSC messages that act on the daemon and not on the
 * scene, such as /status, /subscribe and /record/start. */
#pragma once

#include "daemon/control/control_state.h"

/* Carries out a message whose row in the parameter table is a daemon command. If `sender` is NULL,
 * it only checks the message. */
bool daemon_command_perform(ControlState *control, const Message *message, const Peer *sender,
                            Error *error);

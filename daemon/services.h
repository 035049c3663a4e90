/* The messages that speak to the daemon, and not to the scene. */
#pragma once

#include "daemon/desk.h"

/* `parameter` is the message's row. With no sender, it only checks. */
bool service_perform(Desk *desk, const Parameter *parameter, const Message *message,
                     const Peer *sender, Error *error);

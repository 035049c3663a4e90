/* The messages that speak to the daemon, and not to the scene. */
#pragma once

#include "daemon/control/desk.h"

/* For a message whose row is a service. With no sender, it only checks. */
bool service_perform(Desk *desk, const Message *message, const Peer *sender, Error *error);

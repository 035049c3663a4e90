/* What one OSC message does: it sets the scene, asks about it, or talks to the daemon itself. */
#pragma once

#include "daemon/control/desk.h"

/* Whether all it does is to get an answer. */
bool request_is_question(const Message *message);

/* Whether request_perform() would succeed. */
bool request_check(Desk *desk, const Message *message, Error *error);
bool request_perform(Desk *desk, const Message *message, const Peer *sender, Error *error);

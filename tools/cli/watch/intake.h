/* Puts the daemon's messages into the mirror. */
#pragma once

#include "osc/message.h"
#include "tools/cli/watch/mirror.h"

/* Passes over what it does not know, so that a newer daemon can be watched. */
void intake_message(Mirror *mirror, const Message *message);

#pragma once

#include "daemon/control/desk.h"

/* The answer to /status: names and values in turn. Later releases only add pairs at the end. */
Message status_message(const Desk *desk);

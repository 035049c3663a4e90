#pragma once

#include "daemon/desk.h"

/* The answer to /status: names and values in turn. Later releases only add pairs at the end. */
Message status_message(const Desk *desk);

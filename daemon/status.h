#pragma once

#include "daemon/engine/session.h"
#include "daemon/jack_host.h"
#include "osc/message.h"

/* The answer to /status: names and values in turn. Later releases only add pairs at the end. */
Message status_message(const Session *session, const JackHost *host, unsigned long rejected_count);

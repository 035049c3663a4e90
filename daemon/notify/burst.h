/* Sets the pace of long runs of messages, which are sent in short bursts. The usual buffer of a
 * socket holds fewer than 300 messages, and the control thread also has packets to read. */
#pragma once

enum {
    MESSAGES_PER_BURST = 32
};

static const double burst_seconds = 0.001;

/* Long runs of messages go out a few at a time. A socket's usual buffer holds under 300, and the
 * control thread has packets to read meanwhile. */
#pragma once

enum {
    MESSAGES_PER_BURST = 32
};

static const double burst_seconds = 0.001;

#include "daemon/network/rejections.h"

#include <string.h>

#include "base/bounds.h"
#include "base/log.h"
#include "base/os/clock.h"
#include "base/text.h"

enum {
    MAX_LINES_PER_SECOND = 5
};

void rejections_record(Rejections *rejections, RejectionKind kind, const Peer *sender,
                       const char *address, const char *reason)
{
    rejections->count++;
    if (rejections->lines_in_window[kind] == MAX_LINES_PER_SECOND) {
        rejections->lines_suppressed++;
        return;
    }
    rejections->lines_in_window[kind]++;
    Rejection *kept = &rejections->kept[rejections->kept_count++ % KEPT_REJECTIONS];
    text_copy(kept->address, sizeof kept->address, address[0] != '\0' ? address : "a packet");
    text_copy(kept->reason, sizeof kept->reason, reason);
    text_copy(kept->from, sizeof kept->from, "the show");
    if (sender != NULL) {
        endpoint_describe(&sender->endpoint, kept->from);
    }
    log_line("rejected %s from %s: %s", kept->address, kept->from, reason);
}

void rejections_flush_log(Rejections *rejections)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    if (now < rejections->window_start + 1) {
        return;
    }
    if (rejections->lines_suppressed > 0) {
        log_line("more messages were rejected, and not logged: %lu", rejections->lines_suppressed);
    }
    rejections->window_start = now;
    memset(rejections->lines_in_window, 0, sizeof rejections->lines_in_window);
    rejections->lines_suppressed = 0;
}

void rejections_describe(const Rejections *rejections, unsigned long number, Message *message)
{
    const Rejection *kept = &rejections->kept[(number + KEPT_REJECTIONS - 1) % KEPT_REJECTIONS];
    message_add(message, text_argument(kept->address));
    message_add(message, text_argument(kept->reason));
    message_add(message, text_argument(kept->from));
}

bool rejections_next(const Rejections *rejections, unsigned long *last_sent, Message *message)
{
    const size_t unsent_count = smaller(rejections->kept_count - *last_sent, KEPT_REJECTIONS);
    if (unsent_count == 0) {
        return false;
    }
    *last_sent = rejections->kept_count - unsent_count + 1;
    message->address = REJECTED_ADDRESS;
    message->count = 0;
    rejections_describe(rejections, *last_sent, message);
    return true;
}

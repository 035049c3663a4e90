#include "daemon/notify/dumps.h"

#include "base/os/clock.h"
#include "config/params/parameter_iterator.h"
#include "daemon/notify/burst.h"
#include "daemon/notify/notification.h"

bool dumps_start(Dumps *dumps, const Peer *receiver, Error *error)
{
    size_t index = 0;
    while (index < dumps->count && !peer_equals(&dumps->each[index].receiver, receiver)) {
        index++;
    }
    if (index == MAX_DUMPS) {
        return FAIL(error, "%d dumps are being sent; ask again in a moment", MAX_DUMPS);
    }
    dumps->each[index] = (struct Dump){.receiver = *receiver};
    dumps->count = larger(dumps->count, index + 1);
    return true;
}

/* Returns false once the dump is complete, or its receiver has disconnected. */
static bool send_burst(struct Dump *dump, const Readings *readings, Network *network)
{
    for (size_t i = 0; i < MESSAGES_PER_BURST; i++) {
        if (!parameter_iterator_next(readings->session->scene, &dump->cursor)) {
            const Argument count = number_argument(ARGUMENT_INTEGER, (double)dump->sent_count);
            network_send(network, &dump->receiver, &(Message){"/dump", {count}, 1});
            return false;
        }
        Notification notification;
        uint64_t no_fingerprint = 0;
        if (notification_if_changed(&notification, readings, dump->cursor, &no_fingerprint)) {
            network_send(network, &dump->receiver, &notification.message);
            dump->sent_count++;
        }
    }
    return network_reaches(network, &dump->receiver);
}

double dumps_poll(Dumps *dumps, const Readings *readings, Network *network)
{
    if (dumps->count == 0) {
        return HUGE_VAL;
    }
    const double now = clock_seconds(CLOCK_MONOTONIC);
    if (now >= dumps->next_burst) {
        dumps->next_burst = now + burst_seconds;
        for (size_t i = dumps->count; i-- > 0;) {
            if (!send_burst(&dumps->each[i], readings, network)) {
                dumps->each[i] = dumps->each[--dumps->count];
            }
        }
    }
    return dumps->next_burst - now;
}

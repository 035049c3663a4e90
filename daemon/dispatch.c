#include "daemon/dispatch.h"

enum {
    /* Enough for every parameter of the largest scene. */
    MAX_ANSWERS_PER_PACKET = 40000
};

/* Further ahead than this, the sender's clock is wrong. */
static const double furthest_timetag_seconds = 24 * 60 * 60;

typedef struct {
    Dispatch *dispatch;
    const Peer *sender;
    Timetag now;
    Message message; /* the one in hand, for the error to name */
    size_t later_count;
    size_t later_bytes;
} Delivery;

static bool check_element(const Element *element, void *context, Error *error)
{
    Delivery *delivery = context;
    Dispatch *dispatch = delivery->dispatch;
    if (!packet_decode(element, &delivery->message, error) ||
        !request_check(&dispatch->requests, &delivery->message, error)) {
        return false;
    }
    if (element->time <= delivery->now) {
        return true;
    }
    if (timetag_seconds_until(element->time, delivery->now) > furthest_timetag_seconds) {
        return FAIL(error, "the timetag is more than a day ahead; check the sender's clock");
    }
    delivery->later_bytes += element->size;
    return schedule_has_room(&dispatch->schedule, ++delivery->later_count, delivery->later_bytes) ||
           FAIL(error, "too many messages are waiting for their time");
}

static bool deliver_element(const Element *element, void *context, Error *error)
{
    Delivery *delivery = context;
    Dispatch *dispatch = delivery->dispatch;
    if (element->time > delivery->now) {
        return schedule_add(&dispatch->schedule, element, delivery->sender) ||
               FAIL(error, OUT_OF_MEMORY);
    }
    return packet_decode(element, &delivery->message, error) &&
           request_perform(&dispatch->requests, &delivery->message, delivery->sender, error);
}

static void reject(const Delivery *delivery, const Error *error)
{
    replies_reject(&delivery->dispatch->requests.replies, delivery->sender,
                   delivery->message.address, error->text);
}

void dispatch_packet(Dispatch *dispatch, const unsigned char *data, size_t size, const Peer *sender)
{
    Delivery delivery = {dispatch, sender, timetag_now(), .message = {.address = ""}};
    Error error;
    const bool is_bundle = size > 0 && data[0] == '#';
    dispatch->requests.answers_left = MAX_ANSWERS_PER_PACKET;
    if (is_bundle && !packet_visit(data, size, check_element, &delivery, &error)) {
        error_append(&error, " (the whole bundle is dropped)");
        reject(&delivery, &error);
        return;
    }
    dispatch->requests.answers_left = MAX_ANSWERS_PER_PACKET;
    if (!packet_visit(data, size, deliver_element, &delivery, &error)) {
        reject(&delivery, &error);
    }
}

double dispatch_due(Dispatch *dispatch)
{
    const Timetag now = timetag_now();
    dispatch->requests.answers_left = MAX_ANSWERS_PER_PACKET;
    const Scheduled *next = schedule_next(&dispatch->schedule);
    for (; next != NULL && next->element.time <= now; next = schedule_next(&dispatch->schedule)) {
        Delivery delivery = {dispatch, &next->sender, now, .message = {.address = ""}};
        Error error;
        if (!deliver_element(&next->element, &delivery, &error)) {
            reject(&delivery, &error);
        }
        schedule_drop_next(&dispatch->schedule);
    }
    return next != NULL ? timetag_seconds_until(next->element.time, now) : HUGE_VAL;
}
